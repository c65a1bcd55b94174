import { sameType, typeName } from "../../columns/types";
import { MortiseError, type Span } from "../../errors";
import type * as ast from "../../sql/ast";
import { quoteName } from "../../sql/quote";
import { visitNodes } from "../../sql/walk";
import { nameKey } from "../catalog";
import type { Plan } from "../plan";
import { nodesOf } from "../plan-nodes";
import { inputsOf } from "../plan-tree";
import { bindBody, bindNestedQuery } from "./bind-query";
import { aliased } from "./bind-table";
import { type CommonTable, type Context, invalidQuery, newColumn, type Relation } from "./context";
import { descend, LEVELS } from "./limits";
import { commonTypes, withTypes } from "./set-operations";

/** Spark's default for MAX RECURSION LEVEL. */
const DEFAULT_MAX_ROUNDS = 100;

/** Runs `bind` with the tables of a WITH clause in reach. Each of them sees those before it. */
export function withCommonTables(
  { with: tables = [], recursive }: ast.Query,
  outer: Context,
  bind: (context: Context) => Relation,
): Relation {
  const unused = new Map<string, CommonTable>();
  let context = outer;
  for (const table of tables) {
    const key = nameKey(table.name);
    if (unused.has(key)) throw invalidQuery(`WITH defines ${quoteName(table.name)} twice.`, table.span);
    const home = context;
    const use: CommonTable = () => {
      unused.delete(key);
      return recursive ? bindRecursive(table, home) : bindPlain(table, home);
    };
    unused.set(key, use);
    context = withTable(context, table, use);
  }
  const relation = bind(context);
  // A mistake counts in a table that nothing reads too. The last ones go first, since they may read the others.
  for (const [key, use] of [...unused].reverse()) if (unused.has(key)) use(undefined);
  return relation;
}

function withTable(context: Context, { name }: ast.CommonTable, table: CommonTable): Context {
  return { ...context, commonTables: new Map(context.commonTables).set(nameKey(name), table) };
}

function bindPlain(table: ast.CommonTable, context: Context): Relation {
  return aliased(bindNestedQuery(table.query, context), { ...table, alias: table.name });
}

/** Under RECURSIVE, a table that never reads itself is still an ordinary one. */
function bindRecursive(table: ast.CommonTable, outer: Context): Relation {
  const { name, query, span } = table;
  const misplaced = (problem: string, place: Span | undefined): MortiseError =>
    invalidQuery(`The recursive table ${quoteName(name)} ${problem}.`, place ?? span);
  const closed = withTable(outer, table, (place) => {
    throw misplaced("can read itself only in the last part of a UNION ALL", place);
  });
  const { body } = query;
  if (
    body.kind !== "setOperation" ||
    body.operator !== "union" ||
    !readsTable(body.operands[body.operands.length - 1], name)
  ) {
    return bindPlain(table, closed);
  }
  if (!body.all) throw misplaced("needs UNION ALL: as in Spark, plain UNION cannot recurse", body.span);
  if (query.orderBy || query.limit || query.offset)
    throw misplaced("cannot have ORDER BY or LIMIT: put them where it is read", span);

  descend(outer.statement, LEVELS.query, span);
  const relation = withCommonTables(query, closed, (context) => {
    const [first, last] = [body.operands.slice(0, -1), body.operands[body.operands.length - 1]];
    const start = aliased(bindBody(first.length > 1 ? { ...body, operands: first } : first[0], context), {
      ...table,
      alias: name,
    });
    const types = start.columns.map(({ type }) => type);
    const newColumns = (): Relation["columns"] =>
      start.columns.map((column) => newColumn(context, column.name, column.type));
    const columns = newColumns();
    const workingTable = `${name}\0${columns[0].id}`;
    const reads = new Set<Plan>();
    const previousRound: CommonTable = () => {
      const scanned = newColumns().map((column, position) => ({ ...column, position }));
      const plan: Plan = { kind: "scan", table: workingTable, columns: scanned };
      reads.add(plan);
      return { plan, columns: scanned };
    };
    const next = bindBody(last, withTable(context, table, previousRound));
    const problem = recursionProblem(next.plan, reads);
    if (problem) throw misplaced(problem, last.span);
    checkStepTypes(start, next, last.span);
    const [anchor, step] = [start, next].map((part) => withTypes(part, types, context, span).plan);
    const maxRounds = table.maxRecursion ?? DEFAULT_MAX_ROUNDS;
    return { plan: { kind: "recursion", workingTable, anchor, step, columns, maxRounds, span }, columns };
  });
  descend(outer.statement, -LEVELS.query, span);
  return relation;
}

function readsTable(body: ast.QueryBody, name: string): boolean {
  let reads = false;
  visitNodes(body, (node) => {
    if ("kind" in node && node.kind === "table" && !node.namespace && nameKey(node.name) === nameKey(name))
      reads = true;
  });
  return reads;
}

/** A round sees only the rows of the round before, so anything that needs all of them would be wrong. */
function recursionProblem(plan: Plan, reads: ReadonlySet<Plan>): string | undefined {
  const reading = inputsOf(plan).filter((input) => nodesOf(input).some((node) => reads.has(node)));
  if (reading.length === 0) return undefined;
  const needsAllRows = plan.kind === "window" || (plan.kind === "aggregate" && plan.aggregates.length > 0);
  if (needsAllRows) return "cannot have an aggregate or a window function over itself";
  if (plan.kind === "join" && plan.type !== "inner") {
    const preserved = plan.type === "right" ? plan.right : plan.type === "full" ? undefined : plan.left;
    if (!reading.includes(preserved as Plan))
      return "cannot read itself in a subquery or on the optional side of a join";
  }
  return reading.map((input) => recursionProblem(input, reads)).find((problem) => problem !== undefined);
}

/** The first part fixes the types, since the step has already been bound with them. */
function checkStepTypes(start: Relation, next: Relation, span: Span | undefined): void {
  for (const [index, common] of commonTypes(start, next, "UNION ALL", span).entries()) {
    const { name, type } = start.columns[index];
    if (sameType(type, common)) continue;
    const message = `The column ${quoteName(name)} starts as ${typeName(type)}, but the recursive part gives ${typeName(next.columns[index].type)}. Cast its first value to ${typeName(common)}.`;
    throw new MortiseError("TYPE_MISMATCH", message, { span });
  }
}
