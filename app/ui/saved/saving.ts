/** Access to the store. When it fails, the page says so once and goes on in memory. */
import { create } from "zustand";
import { openStore, type Store } from "../../workspace/store";
import { messageOf, showToast } from "../state/toasts";

/** Some browsers never answer when their storage is in a bad state. */
const OPEN_TIMEOUT_MS = 8000;

interface Saving {
  /** Writes that are under way. */
  readonly pending: number;
  /** Why something is not saved. */
  readonly problem?: string;
}

export const useSaving = create<Saving>(() => ({ pending: 0 }));

let opened: Promise<Store> | undefined;

export function savedStore(): Promise<Store> {
  opened ??= new Promise((resolve, reject) => {
    openStore().then(resolve, reject);
    setTimeout(() => reject(new Error("It does not answer.")), OPEN_TIMEOUT_MS);
  });
  return opened;
}

function describeProblem(error: unknown): string {
  const name = error instanceof Error ? error.name : "";
  if (name === "QuotaExceededError") return "This browser's storage is full.";
  if (name === "VersionError") return "The saved work is from a newer version of Mortise, and is left as it is.";
  return `This browser's storage is unavailable (${messageOf(error)}).`;
}

export function reportSavingProblem(error: unknown): void {
  const problem = describeProblem(error);
  if (useSaving.getState().problem === undefined) {
    const message = `${problem} You can go on working, but what is not saved is gone when you close this tab.`;
    showToast({ tone: "warning", title: "Your work is not being saved", message, lasting: true });
  }
  useSaving.setState({ problem });
}

/** Makes a function that starts `save`. Calls during a save lead to one more, after it. */
export function saver(save: () => Promise<void>): () => Promise<void> {
  let isSaving = false;
  let isDirty = false;
  return async () => {
    isDirty = true;
    if (isSaving) return;
    isSaving = true;
    useSaving.setState(({ pending }) => ({ pending: pending + 1 }));
    while (isDirty) {
      isDirty = false;
      await save().catch(reportSavingProblem);
    }
    isSaving = false;
    useSaving.setState(({ pending }) => ({ pending: pending - 1 }));
  };
}

export async function whenSaved(): Promise<void> {
  while (useSaving.getState().pending > 0) {
    await new Promise<void>((resolve) => {
      const unsubscribe = useSaving.subscribe(() => resolve(unsubscribe()));
    });
  }
}
