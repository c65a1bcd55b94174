import { tablesChangedBy } from "../../workspace/table-references";
import { activeQuery } from "./queries";
import { clearResult, runQuery } from "./result";
import { localSession, session } from "./session";
import { findTable } from "./tables";

/** For runs that nobody asked for, as after a reload or from a link. They must not replace or drop a table. */
export async function runIfHarmless(): Promise<void> {
  const changed = tablesChangedBy(activeQuery().sql);
  // A cluster has tables that the page does not list.
  const isHarmless = changed?.every((name) => session() === localSession() && !findTable(name));
  if (!isHarmless) clearResult();
  else await runQuery();
}
