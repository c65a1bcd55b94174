import { openSession } from "../../database/open-browser";
import type { MortiseError } from "../../errors";
import { restoreAfterCrash } from "../saved/restore-tables";
import { clearResult } from "../state/result";
import { useSessions } from "../state/session";
import { reportError, showToast } from "../state/toasts";

/** An engine that dies this often will die again, and restarting it would only keep the page busy. */
const MAX_CRASHES_A_MINUTE = 3;

const crashTimes: number[] = [];

export function startEngine(): void {
  const local = openSession({ onCrash: restart });
  useSessions.setState({ local, current: local });
}

async function restart(error: MortiseError): Promise<void> {
  clearResult();
  crashTimes.push(Date.now());
  if (crashTimes.filter((time) => Date.now() - time < 60_000).length > MAX_CRASHES_A_MINUTE) {
    return reportError(
      `${error.message} Your saved work is safe. Reload the page to try again.`,
      "The engine keeps stopping",
    );
  }
  startEngine();
  const lost = await restoreAfterCrash();
  const tables = lost.length === 0 ? "Your tables are back." : `These tables need loading again: ${lost.join(", ")}.`;
  showToast({ tone: "warning", title: "The engine stopped, and was restarted", message: tables, lasting: true });
}
