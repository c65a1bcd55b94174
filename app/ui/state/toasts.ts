import { create } from "zustand";
import { MortiseError } from "../../errors";
import type { Tone } from "../widgets/feedback";

interface Toast {
  readonly tone?: Tone;
  readonly title?: string;
  readonly message: string;
  readonly action?: { readonly label: string; readonly run: () => void };
  /** Stays until it is dismissed, as every error does. */
  readonly lasting?: boolean;
}

const SHOWN_MS = 8000;
const MAX_PASSING_TOASTS = 2;

export const useToasts = create<{ readonly toasts: readonly (Toast & { readonly id: number })[] }>(() => ({
  toasts: [],
}));

let lastId = 0;

export function showToast(toast: Toast): void {
  const id = ++lastId;
  const others = useToasts.getState().toasts.filter(({ message }) => message !== toast.message);
  const all = [...others, { ...toast, id }];
  const crowdedOut = all.filter(({ lasting }) => !lasting).slice(0, -MAX_PASSING_TOASTS);
  useToasts.setState({ toasts: all.filter((each) => !crowdedOut.includes(each)) });
  if (!toast.lasting) setTimeout(() => dismissToast(id), SHOWN_MS);
}

export function dismissToast(id: number): void {
  useToasts.setState(({ toasts }) => ({ toasts: toasts.filter((toast) => toast.id !== id) }));
}

/** Errors stay until they are dismissed, or the person tries again. */
export function dismissErrors(): void {
  useToasts.setState(({ toasts }) => ({ toasts: toasts.filter(({ tone }) => tone !== "danger") }));
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** For an error that has no pane of its own to appear in. */
export function reportError(error: unknown, title?: string): void {
  showToast({ tone: "danger", title, message: messageOf(error), lasting: true });
}

export function isCancellation(error: unknown): boolean {
  return error instanceof MortiseError && error.code === "CANCELLED";
}
