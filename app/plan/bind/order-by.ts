import type * as ast from "../../sql/ast";
import { sameName } from "../catalog";
import type { Expression } from "../expression";
import { reference } from "../expression-tree";
import type { Plan, SortKey } from "../plan";
import { bindExpression } from "./bind-expression";
import { sortKey } from "./bind-window";
import { ordinal } from "./constants";
import type { NamedColumn } from "./context";
import type { PlanBuilder } from "./plan-builder";
import { matchInScope, type Scope } from "./scope";

export interface WrittenSortKey extends SortKey {
  readonly node: ast.OrderItem;
}

/** A name is first one of `outputs`, and only then a column of `scope`. */
export function bindOrderBy(
  nodes: readonly ast.OrderItem[],
  outputs: readonly NamedColumn[],
  from: Scope,
): WrittenSortKey[] {
  const scope: Scope = { ...from, clause: "ORDER BY", preferred: outputs };
  const keysOf = (node: ast.Expression): Expression[] => {
    const isAll = nodes.length === 1 && node.kind === "column" && sameName(node.parts.join("."), "all");
    if (isAll && !matchInScope(scope, node)) return outputs.map(reference);
    const position = ordinal(node, outputs.length, "ORDER BY");
    return [position === undefined ? bindExpression(node, scope) : reference(outputs[position])];
  };
  return nodes.flatMap((node) => keysOf(node.expression).map((key) => ({ ...sortKey(node, key), node })));
}

export function sorted(builder: PlanBuilder, written: readonly SortKey[]): Plan {
  if (written.length === 0) return builder.plan;
  const values = builder.lower(written.map(({ expression }) => expression));
  const keys = written.map(({ descending, nullsFirst }, index) => ({
    expression: values[index],
    descending,
    nullsFirst,
  }));
  return { kind: "sort", input: builder.plan, keys };
}
