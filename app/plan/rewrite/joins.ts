import type { ColumnId, Expression } from "../expression";
import { conjunction, conjuncts, literal, referencedColumns } from "../expression-tree";
import type { Assignment, Join, JoinType, Plan, PlanColumn } from "../plan";
import { outputIds } from "../plan-tree";
import { type Comparison, isEquality, sidedComparison } from "./conditions";

export type Side = "left" | "right";
export const SIDES: readonly Side[] = ["left", "right"];

export function otherSide(side: Side): Side {
  return side === "left" ? "right" : "left";
}

/** Whether the join outputs rows of this side that have no match. */
export function keepsUnmatched(type: JoinType, side: Side): boolean {
  return type === side || type === "full" || (side === "left" && (type === "anti" || type === "mark"));
}

/** Whether the join fills this side's columns with NULL for unmatched rows of the other. */
export function isPadded(type: JoinType, side: Side): boolean {
  return type === "full" || type === otherSide(side);
}

/** Whether the join only asks if a left row has a match. */
export function testsExistence({ type }: Join): boolean {
  return type === "semi" || type === "anti" || type === "mark";
}

export function join(type: JoinType, left: Plan, right: Plan, conditions: readonly Expression[]): Join {
  return { kind: "join", type, left, right, condition: conjunction(conditions) };
}

/** The same rows, with the sides' columns in the other order. Not for a join that tests existence. */
export function swapSides(original: Join): Join {
  const { type, left, right, buildSide } = original;
  const swapped = type === "left" || type === "right" ? otherSide(type) : type;
  return { ...original, type: swapped, left: right, right: left, buildSide: buildSide && otherSide(buildSide) };
}

/** The equalities between the sides, and the rest of the condition. */
export function joinKeys({ left, right, condition }: Join): { keys: Comparison[]; rest: Expression[] } {
  const [leftIds, rightIds] = [outputIds(left), outputIds(right)];
  const keys: Comparison[] = [];
  const rest: Expression[] = [];
  for (const part of conjuncts(condition)) {
    const comparison = sidedComparison(part, leftIds, rightIds);
    if (comparison && isEquality(comparison)) keys.push(comparison);
    else rest.push(part);
  }
  return { keys, rest };
}

export function padded(columns: readonly PlanColumn[]): Assignment[] {
  return columns.map((column) => ({ column, expression: literal(null, column.type) }));
}

/** Inputs of inner joins, taken out of their tree so that they can be joined in another order. */
export interface JoinGraph {
  readonly inputs: Plan[];
  readonly conditions: Expression[];
  /** Inputs that a BROADCAST hint chose as build sides. */
  readonly hinted: Set<Plan>;
}

export function joinGraph(root: Join, opens: (join: Join) => boolean): JoinGraph {
  const graph: JoinGraph = { inputs: [], conditions: [], hinted: new Set() };
  function open(node: Join): void {
    for (const side of SIDES) {
      const input = node[side];
      if (node.buildSide === side) graph.hinted.add(input);
      if (input.kind === "join" && node.buildSide !== side && opens(input)) open(input);
      else graph.inputs.push(input);
    }
    for (const part of conjuncts(node.condition)) graph.conditions.push(part);
  }
  open(root);
  return graph;
}

/** A condition, and the positions in the graph of the inputs that it reads. */
export interface Link {
  readonly condition: Expression;
  readonly inputs: ReadonlySet<number>;
}

export function linksOf(inputs: readonly Plan[], conditions: readonly Expression[]): Link[] {
  const owners = new Map<ColumnId, number>(
    inputs.flatMap((input, position) => [...outputIds(input)].map((id) => [id, position] as const)),
  );
  return conditions.map((condition) => ({
    condition,
    inputs: new Set([...referencedColumns([condition])].map((id) => owners.get(id) ?? -1)),
  }));
}

export function joinInputs(left: Plan, right: Plan, links: readonly Link[], hinted: ReadonlySet<Plan>): Join {
  const buildSide = hinted.has(right) ? "right" : hinted.has(left) ? "left" : undefined;
  return {
    ...join(
      "inner",
      left,
      right,
      links.map(({ condition }) => condition),
    ),
    buildSide,
  };
}
