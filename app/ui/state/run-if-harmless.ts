import { tablesChangedBy } from "../../workspace/table-references";
import { activeQuery } from "./queries";
import { clearResult, runQuery } from "./result";
import { findTable } from "./tables";

/** For runs that nobody asked for, as after a reload or from a link. They must not replace or drop a table. */
export async function runIfHarmless(): Promise<void> {
  const changed = tablesChangedBy(activeQuery().sql);
  if (changed === undefined || changed.some(findTable)) clearResult();
  else await runQuery();
}
