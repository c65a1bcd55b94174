import type { Dice } from "./dice";
import { anyExpression, expression, NUMERIC_KINDS, predicate, type Typed } from "./expressions";

function numeric(dice: Dice, columns: readonly Typed[]): Typed {
  const kind = dice.pick(NUMERIC_KINDS);
  return { kind, sql: expression(dice, columns, kind, 1) };
}

/** An aggregate that gives the same bits in any row order. */
function exactAggregate(dice: Dice, columns: readonly Typed[], distinct: string): Typed {
  const value = anyExpression(dice, columns, 1);
  const number = numeric(dice, columns);
  return dice.pick<Typed>([
    { kind: "int", sql: "count(*)" },
    { kind: "int", sql: `count(${distinct}${value.sql})` },
    { kind: number.kind, sql: `sum(${distinct}${number.sql})` },
    { kind: number.kind, sql: `sum(${number.sql})` },
    { kind: value.kind, sql: `min(${value.sql})` },
    { kind: value.kind, sql: `max(${value.sql})` },
    { kind: "decimal", sql: `avg(${distinct}${expression(dice, columns, "decimal", 0)})` },
    { kind: "int", sql: `count_if(${predicate(dice, columns, 0)})` },
  ]);
}

export function aggregate(dice: Dice, columns: readonly Typed[]): Typed {
  if (dice.chance(6)) {
    return {
      kind: "int",
      sql: `size(${dice.pick(["collect_list", "collect_set"])}(${expression(dice, columns, "string", 1)}))`,
    };
  }
  const { kind, sql } = exactAggregate(dice, columns, dice.chance(35) ? "DISTINCT " : "");
  return { kind, sql: dice.chance(15) ? `${sql} FILTER (WHERE ${predicate(dice, columns, 0)})` : sql };
}

/** Its last digits depend on the order of the rows, so it may be shown but not computed with. */
export function roundedAggregate(dice: Dice, columns: readonly Typed[]): Typed {
  const { sql } = numeric(dice, columns);
  const spread = dice.pick(["stddev", "variance", "stddev_pop", "var_pop"]);
  const calls = [`avg(${sql})`, `median(${sql})`, `percentile(${sql}, 0.25)`, `round(${spread}(${sql}), 7)`];
  return { kind: "double", sql: dice.pick(calls) };
}

export function direction(dice: Dice): string {
  return dice.pick(["", "", " DESC", " NULLS LAST", " DESC NULLS FIRST"]);
}

function frame(dice: Dice, unit: string): string {
  const bounds = [
    "UNBOUNDED PRECEDING",
    "2 PRECEDING",
    "1 PRECEDING",
    "CURRENT ROW",
    "1 FOLLOWING",
    "3 FOLLOWING",
    "UNBOUNDED FOLLOWING",
  ];
  const start = dice.between(0, bounds.length - 2);
  return `${unit} BETWEEN ${bounds[start]} AND ${bounds[dice.between(Math.max(start, 1), bounds.length - 1)]}`;
}

/**
 * Window calls for one select list. Those that tell tied rows apart share one order that ends in `keys`, so that
 * only rows equal in every column can tie.
 */
export function windowCalls(dice: Dice, columns: readonly Typed[], keys: readonly string[]): Typed[] {
  const partition = (): string =>
    dice.chance(70) ? `PARTITION BY ${dice.several(1, 2, () => dice.pick(columns).sql).join(", ")} ` : "";
  const loose = (): string => `${partition()}ORDER BY ${dice.pick(columns).sql}${direction(dice)}`;
  const total = `${loose()}, ${keys.join(", ")}`;
  const over = (call: Typed, window: string): Typed => ({
    kind: call.kind,
    sql: `${call.sql} OVER (${window.trim()})`,
  });
  const measures = columns.filter((column) => column.kind === "int" || column.kind === "double");
  return dice.several(1, 3, () => {
    const { kind, sql } = dice.pick(columns);
    const summary = exactAggregate(dice, columns, "");
    const nulls = dice.chance(25) ? " IGNORE NULLS" : "";
    const range =
      measures.length > 0
        ? `${partition()}ORDER BY ${dice.pick(measures).sql}${direction(dice)} ${frame(dice, "RANGE")}`
        : loose();
    const shift = dice.pick(["", ", 2", `, 1, ${sql}`]);
    return dice.oneOf(
      () => over({ kind: "int", sql: dice.pick(["rank()", "dense_rank()"]) }, loose()),
      () => over({ kind: "int", sql: dice.pick(["row_number()", "ntile(3)"]) }, total),
      () => over({ kind, sql: `${dice.pick(["lag", "lead"])}(${sql}${shift})` }, total),
      () =>
        over(
          { kind, sql: `${dice.pick(["first_value", "last_value"])}(${sql})${nulls}` },
          `${total} ${frame(dice, "ROWS")}`,
        ),
      () => over(summary, `${total} ${frame(dice, "ROWS")}`),
      () => over(summary, dice.pick([partition(), loose()])),
      () => over(summary, range),
    );
  });
}
