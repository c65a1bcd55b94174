import { type Diagnostic, linter } from "@codemirror/lint";
import { type Extension, StateEffect } from "@codemirror/state";
import { type EditorView, ViewPlugin } from "@codemirror/view";
import type { Warning } from "../../database/session";
import { isWaiting, useRecipe } from "../sharing/recipe-state";
import { activeQuery } from "../state/queries";
import { useResult } from "../state/result";
import { session } from "../state/session";
import { useTables } from "../state/tables";

const CHECK_AFTER_MS = 350;
const checkAgain = StateEffect.define<null>();

function diagnose({ message, span }: Warning, severity: Diagnostic["severity"], sql: string): Diagnostic[] {
  if (!span) return [];
  const to = Math.min(span.end, sql.length);
  // A mistake at the very end has no text of its own to underline.
  const from = span.start < to ? span.start : Math.max(0, sql.trimEnd().length - 1);
  return [{ from, to: Math.max(from, to), severity, message }];
}

async function findMistakes(view: EditorView): Promise<Diagnostic[]> {
  const sql = view.state.doc.toString();
  // A link's tables are not mistakes while it waits for them.
  if (sql.trim() === "" || isWaiting(useRecipe.getState().recipe, activeQuery().id)) return [];
  const report = await session().check(sql);
  // Some mistakes, such as a text that is no number, show only when the query runs.
  const { failure } = useResult.getState();
  const error = report.error ?? (failure?.sql === sql ? failure.error : undefined);
  return [
    ...(error ? diagnose(error, "error", sql) : []),
    ...report.warnings.flatMap((warning) => diagnose(warning, "warning", sql)),
  ];
}

const followPage = ViewPlugin.define((view) => {
  function refresh(): void {
    view.dispatch({ effects: checkAgain.of(null) });
  }
  const subscriptions = [
    useTables.subscribe((now, before) => now.tables !== before.tables && refresh()),
    useRecipe.subscribe(refresh),
    useResult.subscribe((now, before) => now.failure !== before.failure && refresh()),
  ];
  return {
    destroy(): void {
      for (const unsubscribe of subscriptions) unsubscribe();
    },
  };
});

export const underlineMistakes: Extension = [
  followPage,
  linter(findMistakes, {
    delay: CHECK_AFTER_MS,
    needsRefresh: ({ transactions }) =>
      transactions.some(({ effects }) => effects.some((effect) => effect.is(checkAgain))),
  }),
];
