import type { Estimates } from "../analysis/estimates";
import type { Expression } from "../expression";
import { conjunction, conjuncts, literal, referencedColumns } from "../expression-tree";
import type { Assignment, Join, JoinType, Plan, PlanColumn } from "../plan";
import { passThrough, project } from "../plan-nodes";
import { outputColumns, outputIds } from "../plan-tree";
import type { Side } from "../sides";
import { otherSide, SIDES } from "../sides";
import { type Comparison, isEquality, sidedComparison } from "./conditions";
import type { RuleContext } from "./context";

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

/** With fewer rows to a key, the pairs are hardly more than the rows. */
const MANY_ROWS_PER_KEY = 1.5;

/**
 * Whether keys may repeat on both sides. Statistics cannot show that several columns are unique together, so this
 * errs towards yes: a needless summary costs one pass over a side, and a missed one can cost its square.
 */
export function isManyToMany(join: Join, estimates: Estimates): boolean {
  const { keys } = joinKeys(join);
  return SIDES.every((side) => {
    const input = join[side];
    const rows = estimates.rows(input);
    const own = keys.map((key) => key[side]);
    const read = referencedColumns(own.filter(({ kind }) => kind === "column"));
    if (input.kind === "aggregate" && input.keys.every(({ column }) => read.has(column.id))) return false;
    return rows >= MANY_ROWS_PER_KEY && own.every((key) => estimates.rowsPerKey(key, rows) >= MANY_ROWS_PER_KEY);
  });
}

/** Whether each row would be tested against at least `rows` rows of the other side: all of them, or those of its key. */
export function testsManyPairs(join: Join, rows: number, estimates: Estimates): boolean {
  const { keys } = joinKeys(join);
  // Rewriting a join that has keys gains less, since those do most of the work.
  const wanted = keys.length > 0 ? rows * 10 : rows;
  return SIDES.every((side) => {
    const total = estimates.rows(join[side]);
    return (
      total /
        estimates.groups(
          keys.map((key) => key[side]),
          total,
        ) >=
      wanted
    );
  });
}

/** The rows of all `parts`, under the columns of `original`. What a part lacks is NULL. Parts may share inputs. */
export function stack(original: Plan, parts: readonly Plan[], context: RuleContext): Plan {
  const columns = outputColumns(original);
  const inputs = parts.map((part) => {
    const ids = outputIds(part);
    const assignments = columns.map((column) => (ids.has(column.id) ? passThrough(column) : padded([column])[0]));
    return context.copy(project(part, assignments), []).plan;
  });
  return { kind: "union", inputs, columns };
}

export function padded(columns: readonly PlanColumn[]): Assignment[] {
  return columns.map((column) => ({ column, expression: literal(null, column.type) }));
}
