import {
  acceptCompletion,
  closeCompletion,
  selectedCompletion,
  selectedCompletionIndex,
} from "@codemirror/autocomplete";
import { type Extension, Prec } from "@codemirror/state";
import { type EditorView, keymap } from "@codemirror/view";

/** After a finished word, or an alias of one letter, Enter means a new line and not the first suggestion. */
function declineBeforeNewLine(view: EditorView): boolean {
  const { state } = view;
  const { head } = state.selection.main;
  const [typed = "", word = ""] = /\.?([\p{L}\p{N}_]*)$/u.exec(state.sliceDoc(Math.max(0, head - 200), head)) ?? [];
  const isFinished = selectedCompletion(state)?.label.toLowerCase() === word.toLowerCase();
  const isAlias = word.length === 1 && typed === word && selectedCompletionIndex(state) === 0;
  if (isFinished || isAlias) closeCompletion(view);
  return false;
}

/** The page runs the query. The editor only puts its suggestions away, and adds no line. */
function standAside(view: EditorView): boolean {
  closeCompletion(view);
  return true;
}

export const completionKeys: Extension = Prec.highest(
  keymap.of([
    { key: "Mod-Enter", run: standAside },
    { key: "Enter", run: declineBeforeNewLine },
    { key: "Tab", run: acceptCompletion },
  ]),
);
