/** Sees each query before it runs: notes it for the match report, and asks first if its result is too large to hold. */
import { create } from "zustand";
import { activeQuery } from "../state/queries";
import { rowsPastCapacity } from "./result-size";

interface LastRun {
  readonly queryId?: string;
  readonly sql: string;
  /** Set while the person is being asked. */
  readonly question?: { readonly rows: number; readonly answer: (run: boolean) => void };
  /** Set once they have said no. */
  readonly declined?: boolean;
}

export const useLastRun = create<LastRun>(() => ({ sql: "" }));

function ask(rows: number, signal: AbortSignal): Promise<boolean> {
  return new Promise((resolve) => {
    function answer(run: boolean): void {
      if (useLastRun.getState().question?.answer === answer)
        useLastRun.setState({ question: undefined, declined: !run });
      resolve(run);
    }
    signal.addEventListener("abort", () => answer(false), { once: true });
    useLastRun.setState({ question: { rows, answer } });
  });
}

export async function guardRun(sql: string, signal: AbortSignal): Promise<boolean> {
  useLastRun.setState({ queryId: activeQuery().id, sql, question: undefined, declined: false });
  const rows = await rowsPastCapacity(sql, signal);
  signal.throwIfAborted();
  return rows === undefined || ask(rows, signal);
}
