import type * as ast from "../../sql/ast";
import { bindQuery } from "../bind/bind-query";
import type { Catalog } from "../catalog";
import type { Advice } from "./advice";
import { crossJoinAdvice } from "./cross-join";
import { notInAdvice } from "./not-in";
import { outerJoinAdvice } from "./outer-join";
import { selfJoinAdvice } from "./self-join";

export type { Advice } from "./advice";

/** Likely mistakes first, then rewrites. It reads no rows. The query must come from the parser, for its spans. */
export function advise(query: ast.Query, catalog: Catalog): Advice[] {
  const subject = { query, catalog, plan: bindQuery(query, catalog).plan };
  const all = [crossJoinAdvice, outerJoinAdvice, notInAdvice, selfJoinAdvice].flatMap((adviser) => adviser(subject));
  // A WITH table is in the plan once per use.
  return [...new Map(all.map((advice) => [`${advice.span?.start} ${advice.message}`, advice])).values()];
}
