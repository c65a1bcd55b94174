/** Sees each query before it runs: notes it for the match report, and asks first if its result is too large to hold. */
import { create } from "zustand";
import { parseQuery } from "../../sql/parser";
import { printQuery } from "../../sql/printer";
import { formatCount } from "../../wording";
import { numberLiteral } from "../builder/model/expressions";
import { activeQuery } from "../state/queries";
import { clearResult, runQuery, showRows } from "../state/result";
import { rowsPastCapacity } from "./result-size";

export const PREVIEW_ROWS = 1000;

type Answer = "compute" | "preview" | "nothing";

interface LastRun {
  /** Counts the runs, of one text too. */
  readonly number: number;
  readonly queryId?: string;
  readonly sql: string;
  /** Set while the person is being asked. */
  readonly question?: { readonly rows: number; readonly answer: (answer: Answer) => void };
  /** Set where the result was too large. */
  readonly answer?: Answer;
}

export const useLastRun = create<LastRun>(() => ({ number: 0, sql: "" }));

function ask(rows: number, signal: AbortSignal): Promise<Answer> {
  return new Promise((answer) => {
    signal.addEventListener("abort", () => answer("nothing"), { once: true });
    useLastRun.setState({ question: { rows, answer } });
  });
}

function preview(sql: string): void {
  // Sorting would need every row.
  const first = printQuery({ ...parseQuery(sql), orderBy: undefined, limit: numberLiteral(PREVIEW_ROWS) });
  clearResult();
  void showRows({ title: `${formatCount(PREVIEW_ROWS)} of the rows`, sql: first });
}

export async function guardRun(sql: string, signal: AbortSignal): Promise<boolean> {
  const last = useLastRun.getState();
  const { id } = activeQuery();
  const number = last.number + 1;
  // A preview holds while the person edits the join down to size. Leave to compute holds for one text.
  const holds = last.queryId === id && (last.answer === "preview" || (last.answer === "compute" && last.sql === sql));
  useLastRun.setState({ number, queryId: id, sql, question: undefined, answer: undefined });
  const rows = await rowsPastCapacity(sql, signal);
  signal.throwIfAborted();
  if (rows === undefined) return true;
  const answer = holds ? last.answer : await ask(rows, signal);
  if (useLastRun.getState().number !== number) return false;
  useLastRun.setState({ question: undefined, answer });
  if (answer === "preview") preview(sql);
  return answer === "compute";
}

export function computeAnyway(): void {
  useLastRun.setState({ answer: "compute" });
  void runQuery();
}
