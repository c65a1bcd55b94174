import type { ReactElement } from "react";
import { create } from "zustand";

/** The page's one open dialog. It lives here so that it outlasts the menu or toast that opened it. */
export const useDialog = create<{ readonly dialog?: ReactElement }>(() => ({}));

export function openDialog(dialog: ReactElement): void {
  useDialog.setState({ dialog });
}

export function closeDialog(): void {
  useDialog.setState({ dialog: undefined });
}
