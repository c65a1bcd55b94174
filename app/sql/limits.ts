import { MortiseError, type Span } from "../errors";

import { childNodes, type Node } from "./walk";

export const MAX_SQL_LENGTH = 5_000_000;
export const MAX_LIST_LENGTH = 50_000;
/** Of parentheses, calls and subqueries, while parsing. */
export const MAX_NESTING = 128;
/** Of the finished tree, in operators. Every later stage recurses over it, and a browser's worker has only 500 kB of stack. */
const MAX_DEPTH = 256;

export function tooDeep(span: Span | undefined): MortiseError {
  const message =
    "This SQL is nested too deeply. The limits are about 250 chained operators, 120 nested parentheses, " +
    "250 joins and 60 nested subqueries. Put the terms of a long sum in groups, or store a part with CREATE TABLE ... AS.";
  return new MortiseError("LIMIT_EXCEEDED", message, { span });
}

/** A chain such as `a + b + c` is parsed in a loop yet makes a deep tree, so depth is measured afterwards. */
export function checkDepth(tree: Node): void {
  const pending: [Node, number][] = [[tree, 0]];
  for (let entry = pending.pop(); entry; entry = pending.pop()) {
    const [node, above] = entry;
    const depth = above + levelsOf(node);
    if (depth > MAX_DEPTH) throw tooDeep(node.span);
    for (const child of childNodes(node)) pending.push([child, depth]);
  }
}

/** Roughly how many levels of plan or expression a node becomes. */
function levelsOf(node: Node): number {
  switch (node.kind) {
    case undefined:
      return 0;
    case "select":
      return 2 + (node.lateralViews?.length ?? 0);
    case "setOperation":
      return node.operator === "union" ? 1 : node.operands.length;
    default:
      return 1;
  }
}
