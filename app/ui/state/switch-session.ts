import type { Session } from "../../database/session";
import { clearResult } from "./result";
import { runIfHarmless } from "./run-if-harmless";
import { useSessions } from "./session";
import { refreshTables } from "./tables";

/** Sends queries to another session from now on. */
export async function switchSession(current: Session): Promise<void> {
  clearResult();
  useSessions.setState({ current });
  await refreshTables();
  await runIfHarmless();
}
