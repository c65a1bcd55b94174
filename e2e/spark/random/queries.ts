import { aggregate, direction, roundedAggregate, windowCalls } from "./aggregates";
import { Dice } from "./dice";
import { anyExpression, COMPARISONS, comparableKind, expression, KINDS, predicate, type Typed } from "./expressions";
import { COLUMNS, type Kind, pickTable } from "./tables";

/** Something in a FROM clause. Rows that agree on `keys` agree on every column. */
interface Source {
  readonly sql: string;
  readonly columns: readonly Typed[];
  readonly keys: readonly string[];
}

/** Its columns are named c0, c1 and so on. */
interface Query {
  readonly sql: string;
  readonly kinds: readonly Kind[];
}

const JOINS = ["JOIN", "JOIN", "LEFT JOIN", "LEFT JOIN", "RIGHT JOIN", "FULL JOIN", "LEFT SEMI JOIN", "LEFT ANTI JOIN"];

function table(dice: Dice, name: string = pickTable(dice)): Source {
  const alias = dice.freshName("t");
  const columns = [{ name: "id", kind: "int" as Kind }, ...COLUMNS].map(({ name, kind }) => ({
    sql: `${alias}.${name}`,
    kind,
  }));
  return { sql: `${name} ${alias}`, columns, keys: [`${alias}.id`] };
}

function named(dice: Dice, relation: string, kinds: readonly Kind[]): Source {
  const alias = dice.freshName("q");
  const columns = kinds.map((kind, index) => ({ sql: `${alias}.c${index}`, kind }));
  return { sql: `${relation} ${alias}`, columns, keys: columns.map((column) => column.sql) };
}

function comparison(dice: Dice, left: Source, right: Source, operators: readonly string[], depth: number = 0): string {
  const shared = left.columns.filter(({ kind }) => right.columns.some((column) => column.kind === kind));
  const { sql, kind } = dice.pick(shared.length > 0 ? shared : left.columns);
  return `${sql} ${dice.pick(operators)} ${expression(dice, right.columns, comparableKind(dice, kind), depth)}`;
}

function joinCondition(dice: Dice, left: Source, right: Source): string {
  const key = (): string => comparison(dice, left, right, ["=", "=", "=", "<=>"], dice.chance(20) ? 1 : 0);
  const range = (): string => comparison(dice, left, right, COMPARISONS);
  const side = (): string =>
    predicate(dice, dice.pick([left.columns, right.columns, [...left.columns, ...right.columns]]), 1);
  return dice.oneOf(
    key,
    key,
    () => `${key()} AND ${dice.oneOf(key, range)}`,
    () => `${key()} AND ${side()}`,
    () => dice.pick([`${key()} OR ${key()}`, `${key()} AND (${range()} OR ${side()})`]),
    () => dice.pick([range(), `${range()} AND ${range()}`, side()]),
  );
}

function joined(left: Source, kind: string, right: Source, criteria: string): Source {
  const sql = `${left.sql} ${kind} ${right.sql}${criteria}`;
  if (/SEMI|ANTI/.test(kind)) return { ...left, sql };
  return { sql, columns: [...left.columns, ...right.columns], keys: [...left.keys, ...right.keys] };
}

/** Two tables joined on like-named columns: USING, or the self-join that the optimizer rewrites. */
function twinJoin(dice: Dice): Source {
  const name = pickTable(dice);
  const [left, right] = [table(dice, name), table(dice, dice.chance(70) ? name : undefined)];
  const keys = [...new Set(dice.several(1, 2, () => dice.between(1, COLUMNS.length)))];
  const kind = dice.pick(JOINS);
  if (dice.chance(35))
    return joined(left, kind, right, ` USING (${keys.map((key) => COLUMNS[key - 1].name).join(", ")})`);
  const compare = (at: number, operator: string): string =>
    `${left.columns[at].sql} ${operator} ${right.columns[at].sql}`;
  const terms = keys.map((at) => {
    const bothNull = `${left.columns[at].sql} IS NULL AND ${right.columns[at].sql} IS NULL`;
    return dice.pick([
      compare(at, "="),
      compare(at, "="),
      compare(at, "<=>"),
      `(${compare(at, "=")} OR (${bothNull}))`,
    ]);
  });
  if (dice.chance(70))
    terms.push(compare(dice.pick([0, dice.between(0, COLUMNS.length)]), dice.pick(["<", ">", "<=", "<>"])));
  return joined(left, kind, right, ` ON ${terms.join(" AND ")}`);
}

function source(dice: Dice, tableCount: number, depth: number): Source {
  if (tableCount === 1) {
    if (depth <= 0 || dice.chance(65)) return table(dice);
    const inner = query(dice, depth - 1, false);
    return named(dice, `(${inner.sql})`, inner.kinds);
  }
  if (tableCount === 2 && dice.chance(30)) return twinJoin(dice);
  const rightCount = tableCount > 2 && dice.chance(25) ? 2 : 1;
  const left = source(dice, tableCount - rightCount, depth);
  const bare = source(dice, rightCount, depth);
  const right = rightCount > 1 ? { ...bare, sql: `(${bare.sql})` } : bare;
  if (tableCount === 2 && dice.chance(8)) return joined(left, "CROSS JOIN", right, "");
  return joined(left, dice.pick(JOINS), right, ` ON ${joinCondition(dice, left, right)}`);
}

/** The FROM and WHERE of a subquery, correlated with `outer` more often than not. */
function subqueryRows(dice: Dice, outer: Source): Source {
  const inner = table(dice);
  const terms = dice.chance(70)
    ? dice.several(1, dice.pick([1, 1, 2]), () => comparison(dice, inner, outer, ["=", "=", "=", ...COMPARISONS]))
    : [];
  if (dice.chance(30)) terms.push(predicate(dice, inner.columns, 1));
  return { ...inner, sql: `FROM ${inner.sql}${terms.length > 0 ? ` WHERE ${terms.join(" AND ")}` : ""}` };
}

function scalarSubquery(dice: Dice, outer: Source): Typed {
  const inner = subqueryRows(dice, outer);
  const { kind, sql } = aggregate(dice, inner.columns);
  return { kind, sql: `(SELECT ${sql} ${inner.sql})` };
}

function subqueryPredicate(dice: Dice, outer: Source): string {
  const not = dice.chance(45) ? "NOT " : "";
  if (dice.chance(25)) {
    const { kind, sql } = scalarSubquery(dice, outer);
    return `${expression(dice, outer.columns, kind, 0)} ${dice.pick(COMPARISONS)} ${sql}`;
  }
  const inner = subqueryRows(dice, outer);
  if (dice.chance(45)) return `${not}EXISTS (SELECT 1 ${inner.sql})`;
  const tested = dice.several(1, dice.chance(20) ? 2 : 1, () => dice.pick(outer.columns));
  const items = tested.map(({ kind }) => expression(dice, inner.columns, kind, 0));
  return `(${tested.map((column) => column.sql).join(", ")}) ${not}IN (SELECT ${items.join(", ")} ${inner.sql})`;
}

function whereClause(dice: Dice, from: Source): string {
  if (dice.chance(50)) return "";
  const plain = dice.several(1, 2, () => predicate(dice, from.columns, dice.between(1, 2))).join(" OR ");
  if (dice.chance(55)) return ` WHERE ${plain}`;
  return ` WHERE ${subqueryPredicate(dice, from)}${dice.pick(["", "", "", ` AND (${plain})`, ` OR ${plain}`])}`;
}

function select(items: readonly Typed[], rest: string, distinct: boolean = false): Query {
  const list = items.map((item, index) => `${item.sql} AS c${index}`).join(", ");
  return { sql: `SELECT ${distinct ? "DISTINCT " : ""}${list} ${rest}`, kinds: items.map((item) => item.kind) };
}

/** A derived table's columns have the names that the select list gives its own. */
function canUseAliases(from: Source): boolean {
  return from.columns.every((column) => column.sql.startsWith("t"));
}

function grouped(dice: Dice, from: Source, rest: string, isFinal: boolean): Query {
  const candidates = dice.several(0, 3, () => anyExpression(dice, from.columns, 1));
  const keys = candidates.filter(
    ({ sql }, at) => /[tq]\d+\./.test(sql) && candidates.findIndex((key) => key.sql === sql) === at,
  );
  const measures = dice.several(1, 3, () => aggregate(dice, from.columns));
  const list = keys.map((key) => key.sql).join(", ");
  const positions = keys
    .map((_, index) => (canUseAliases(from) && dice.chance(50) ? `c${index}` : index + 1))
    .join(", ");
  const sets = dice.pick([`ROLLUP (${list})`, `CUBE (${list})`]);
  const groupBy = keys.length > 0 ? ` GROUP BY ${dice.pick([list, list, list, positions, "ALL", sets])}` : "";
  const tested = dice.chance(50) ? measures : [aggregate(dice, from.columns)];
  const having = dice.chance(20) ? ` HAVING ${predicate(dice, tested, 0)}` : "";
  if (isFinal && dice.chance(30)) measures.push(roundedAggregate(dice, from.columns));
  return select([...keys, ...measures], rest + groupBy + having);
}

function selectFrom(dice: Dice, from: Source, isFinal: boolean): Query {
  const rest = `FROM ${from.sql}${whereClause(dice, from)}`;
  if (dice.chance(35)) return grouped(dice, from, rest, isFinal);
  const items = dice.several(1, 4, () => anyExpression(dice, from.columns, 2));
  if (dice.chance(25)) {
    const calls = windowCalls(dice, from.columns, from.keys);
    const tested = canUseAliases(from) ? { ...calls[0], sql: `c${items.length}` } : calls[0];
    const qualify = dice.chance(25) ? ` QUALIFY ${predicate(dice, [tested], 0)}` : "";
    return select([...items, ...calls], rest + qualify);
  }
  if (dice.chance(15)) items.push(scalarSubquery(dice, from));
  if (dice.chance(6)) items.push({ kind: "boolean", sql: subqueryPredicate(dice, from) });
  if (dice.chance(5)) {
    const elements = dice.several(1, 3, () => expression(dice, from.columns, "int", 0)).join(", ");
    const array = `if(${predicate(dice, from.columns, 0)}, array(${elements}), NULL)`;
    items.push({ kind: "int", sql: `${dice.pick(["explode", "explode_outer"])}(${array})` });
  }
  return select(items, rest, dice.chance(18));
}

function setOperation(dice: Dice, depth: number): Query {
  const kinds = dice.several(1, 2, () => dice.pick(KINDS));
  const operands = dice.several(2, 3, (position) => {
    const from = source(dice, dice.pick([1, 1, 2]), depth);
    // A decimal that widens to a double is no binary fraction, so only whole numbers are mixed in.
    const items = kinds.map((kind) => {
      const mixed = position > 0 && (kind === "double" || kind === "decimal") && dice.chance(20);
      return { kind, sql: expression(dice, from.columns, mixed ? "int" : kind, 1) };
    });
    const operator =
      position > 0
        ? `${dice.pick(["UNION", "UNION", "INTERSECT", "EXCEPT", "EXCEPT"])}${dice.pick(["", " ALL"])} `
        : "";
    return operator + select(items, `FROM ${from.sql}${dice.chance(50) ? whereClause(dice, from) : ""}`).sql;
  });
  return { sql: operands.join(" "), kinds };
}

/** A common table read twice, which a plan may compute once. */
function withCommonTable(dice: Dice, depth: number, isFinal: boolean): Query {
  const name = dice.freshName("w");
  const common = query(dice, depth - 1, false);
  const [left, right] = [named(dice, name, common.kinds), named(dice, name, common.kinds)];
  const body = selectFrom(
    dice,
    joined(left, dice.pick(JOINS), right, ` ON ${joinCondition(dice, left, right)}`),
    isFinal,
  );
  return { ...body, sql: `WITH ${name} AS (${common.sql}) ${body.sql}` };
}

function unorderedQuery(dice: Dice, depth: number, isFinal: boolean): Query {
  if (dice.chance(10)) return setOperation(dice, depth - 1);
  if (depth > 0 && dice.chance(8)) return withCommonTable(dice, depth, isFinal);
  return selectFrom(dice, source(dice, dice.pick(depth > 0 ? [1, 1, 2, 2, 2, 3, 3, 4] : [1, 1, 2]), depth), isFinal);
}

function query(dice: Dice, depth: number, isFinal: boolean): Query {
  if (dice.chance(82)) return unorderedQuery(dice, depth, isFinal);
  const { sql, kinds } = unorderedQuery(dice, depth, false);
  const first = dice.between(0, kinds.length - 1);
  const order = kinds.map((_, index) => `c${(first + index) % kinds.length}${direction(dice)}`).join(", ");
  const limit = dice.pick(["", ` LIMIT ${dice.between(0, 8)}`, ` LIMIT 5 OFFSET ${dice.between(1, 3)}`]);
  return { sql: `${sql} ORDER BY ${order}${limit}`, kinds };
}

/** A query over `randomTables` that has exactly one right answer. */
export function randomQuery(seed: number): string {
  return query(new Dice(seed), 1, true).sql;
}
