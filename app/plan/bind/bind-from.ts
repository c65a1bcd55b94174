import { BIGINT } from "../../columns/types";
import type * as ast from "../../sql/ast";
import { BROADCAST_HINTS } from "../../sql/hints";
import { sameName } from "../catalog";
import { literal } from "../expression-tree";
import { resolveFunction } from "../functions";
import { ONE_ROW } from "../plan-nodes";
import { bindJoin } from "./bind-join";
import { bindNestedQuery } from "./bind-query";
import { aliased, bindTable } from "./bind-table";
import { bindWholeNumber } from "./constants";
import { type Context, invalidQuery, newColumn, type Relation, warn } from "./context";
import { bindGenerator, generate } from "./generators";
import { countRelations, descend, LEVELS } from "./limits";
import { PlanBuilder } from "./plan-builder";
import { dottedName } from "./scope";

const NO_TABLE: Relation = { plan: ONE_ROW, columns: [] };

export function bindFrom({ from, lateralViews = [], hints = [] }: ast.Select, context: Context): Relation {
  const broadcast = broadcastTables(hints, from ? tablesIn(from) : [], context);
  let relation = from ? bindRelation(from, context, broadcast) : NO_TABLE;
  for (const view of lateralViews) relation = withGenerator(relation, view, context);
  return relation;
}

/** `broadcast` has the tables that a hint asks to be held in memory. */
export function bindRelation(node: ast.Relation, context: Context, broadcast: ReadonlySet<ast.Relation>): Relation {
  if (node.kind === "join") {
    descend(context.statement, LEVELS.join, node.span);
    const joined = bindJoin(node, context, broadcast);
    descend(context.statement, -LEVELS.join, node.span);
    return joined;
  }
  countRelations(context.statement, 1, node.span);
  switch (node.kind) {
    case "table":
      return bindTable(node, context);
    case "derived":
      return aliased(bindNestedQuery(node.query, context), node);
    case "tableFunction":
      return node.call.name === "range"
        ? aliased(bindRange(node.call, context), node)
        : withGenerator(NO_TABLE, node, context);
  }
}

export function withGenerator({ plan, columns }: Relation, node: ast.LateralView, context: Context): Relation {
  const generator = bindGenerator(node.call, { context, clause: node.call.name, input: columns }, node);
  const builder = new PlanBuilder(context, plan);
  generate(builder, generator);
  return { plan: builder.plan, columns: [...columns, ...generator.columns] };
}

/** `range([start,] end[, step[, partitions]])`. */
function bindRange({ args, span }: ast.Call, context: Context): Relation {
  if (args.length < 1 || args.length > 4)
    throw invalidQuery("range takes an end, or a start, an end and a step.", span);
  const numbers = args.map((arg) => bindWholeNumber(arg, context, "range"));
  const [start, end, step = 1n] = numbers.length === 1 ? [0n, numbers[0]] : numbers;
  if (step === 0n) throw invalidQuery("The step of range cannot be 0.", span);
  const count = (end - start + step - (step > 0n ? 1n : -1n)) / step;
  const element = newColumn(context, "id", BIGINT);
  if (count <= 0n) return { plan: { kind: "values", columns: [element], rows: [] }, columns: [element] };
  const array = resolveFunction(
    "sequence",
    [start, start + (count - 1n) * step, step].map((value) => literal(value, BIGINT)),
    span,
  );
  return { plan: { kind: "explode", input: ONE_ROW, array, element, outer: false }, columns: [element] };
}

function tablesIn(node: ast.Relation): Exclude<ast.Relation, ast.Join>[] {
  return node.kind === "join" ? [...tablesIn(node.left), ...tablesIn(node.right)] : [node];
}

function broadcastTables(
  hints: readonly ast.Hint[],
  tables: ReturnType<typeof tablesIn>,
  context: Context,
): Set<ast.Relation> {
  const broadcast = new Set<ast.Relation>();
  for (const arg of hints.flatMap(({ name, args }) => (BROADCAST_HINTS.includes(name) ? args : []))) {
    const name = arg.kind === "column" ? arg.parts.at(-1) : arg.kind === "string" ? arg.value : undefined;
    if (name === undefined) throw invalidQuery("The BROADCAST hint takes names of tables.", arg.span);
    const named = tables.filter((table) =>
      sameName(table.alias ?? (table.kind === "table" ? table.name : undefined), name),
    );
    if (named.length === 0)
      warn(context, `The BROADCAST hint is ignored: FROM has nothing named ${dottedName([name])}.`, arg.span);
    for (const table of named) broadcast.add(table);
  }
  return broadcast;
}
