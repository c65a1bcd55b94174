import { Estimates } from "../analysis/estimates";
import type { ColumnId } from "../expression";
import { conjuncts, referencedColumns } from "../expression-tree";
import type { Plan } from "../plan";
import { nodesOf } from "../plan-nodes";
import { inputsOf, outputIds } from "../plan-tree";
import { testsExistence } from "../rewrite/joins";
import { type Advice, relationName, type Subject, writtenJoin } from "./advice";

/** A join that does not say CROSS, yet whose sides no condition links, directly or through other tables. */
export function crossJoinAdvice(subject: Subject): Advice[] {
  const nodes = nodesOf(subject.plan);
  const estimates = new Estimates(subject.catalog);
  const groupOf = linkColumns(nodes);
  return nodes.flatMap((node): Advice[] => {
    if (node.kind !== "join" || testsExistence(node)) return [];
    const leftGroups = new Set(columnsWithin(node.left).map(groupOf));
    if (columnsWithin(node.right).some((id) => leftGroups.has(groupOf(id)))) return [];
    const join = writtenJoin(subject, node.span);
    if (
      !join ||
      join.type === "cross" ||
      join.on?.kind === "boolean" ||
      estimates.rows(node.left) < 2 ||
      estimates.rows(node.right) < 2
    )
      return [];
    const [left, right] = [join.left, join.right].map(relationName);
    const cause = join.on
      ? `The ON does not compare ${left} with ${right}`
      : `No condition links ${left} with ${right}`;
    return [
      {
        kind: "cross-join",
        title: "Every row is paired with every row",
        message: `${cause}, so each row of one is repeated for every row of the other. Add a condition that reads both, or write CROSS JOIN if this is meant.`,
        span: (join.on ?? join.right).span,
      },
    ];
  });
}

/** Union-find. Columns are linked if they come from one table, or meet in one condition. */
function linkColumns(nodes: readonly Plan[]): (id: ColumnId) => ColumnId {
  const parents = new Map<ColumnId, ColumnId>();
  function groupOf(id: ColumnId): ColumnId {
    let root = id;
    for (let parent = parents.get(root); parent !== undefined; parent = parents.get(root)) root = parent;
    if (root !== id) parents.set(id, root);
    return root;
  }
  function link(ids: Iterable<ColumnId>): void {
    const [first, ...others] = new Set([...ids].map(groupOf));
    for (const other of others) parents.set(other, first);
  }
  // Nodes come before their inputs, so a column is known to be tested by the time its definition is met.
  const tested = new Set<ColumnId>();
  for (const node of nodes) {
    if (node.kind === "filter" || node.kind === "join") {
      for (const part of conjuncts(node.condition)) link(referencedColumns([part]));
      referencedColumns(conjuncts(node.condition), tested);
    } else if (node.kind === "project") {
      for (const { column, expression } of node.assignments) {
        if (!tested.has(column.id)) continue;
        link(referencedColumns([expression]).add(column.id));
        referencedColumns([expression], tested);
      }
    } else link(producedBy(node));
  }
  return groupOf;
}

function producedBy(node: Plan): ColumnId[] {
  const passed = new Set(inputsOf(node).flatMap((input) => [...outputIds(input)]));
  return [...outputIds(node)].filter((id) => !passed.has(id));
}

function columnsWithin(plan: Plan): ColumnId[] {
  return nodesOf(plan).flatMap((node) => (node.kind === "join" || node.kind === "filter" ? [] : [...outputIds(node)]));
}
