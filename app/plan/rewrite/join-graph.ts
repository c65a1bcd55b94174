import type { ColumnId, Expression } from "../expression";
import { conjuncts, referencedColumns } from "../expression-tree";
import type { Join, Plan } from "../plan";
import { outputIds } from "../plan-tree";
import { SIDES } from "../sides";
import { join } from "./joins";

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
