/** No rule may change an answer, or raise an error that the query as written does not. */

import { afterAll, beforeAll, expect, test } from "vitest";
import { createTestDatabase, type TestDatabase } from "../../database/testing";
import { RULES } from ".";

const SEED = Number(process.env.FUZZ_SEED ?? 7);
const SCALE = Number(process.env.FUZZ_SCALE ?? 1);
const RULE_NAMES = [...new Set(RULES.map(({ name }) => name))];

let state = SEED;
function random(count) {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return Math.floor((state / 2 ** 32) * count);
}
const pick = (...items) => items[random(items.length)];
const some = (most, make) => Array.from({ length: 1 + random(most) }, make);
const orNull = (text) => (random(7) === 0 ? "NULL" : text);
const word = (length) => Array.from({ length }, () => pick("a", "b", "é")).join("");

/** `code` is a number only where `kind` says so, and `big` overflows when multiplied. */
function createTable(name, count) {
  const rows = Array.from({ length: Math.max(count, 1) }, (_, id) => {
    const kind = pick("n", "n", "x");
    const cells = [
      id,
      `CAST(${orNull(random(5))} AS INT)`,
      `CAST(${orNull(random(14) - 3)} AS INT)`,
      `'${kind}'`,
      kind === "n" ? `'${random(5)}'` : "'none'",
      `CAST(${orNull(`'${word(random(6))}'`)} AS STRING)`,
      `CAST(${orNull(pick("3000000000000000", "-3000000000000001", "5"))} AS BIGINT)`,
      `CAST(${orNull(pick("'NaN'", "'-0.0'", "0", ...some(9, () => random(12) / 4), ...some(9, () => random(12) / 4)))} AS DOUBLE)`,
      `CAST(${orNull(random(900) / 100)} AS DECIMAL(10, 2))`,
      `CAST(${orNull(random(900) / 7)} AS DECIMAL(20, 9))`,
      `CAST(${orNull(`'2024-01-${10 + random(12)}'`)} AS DATE)`,
    ];
    return `(${cells.join(", ")})`;
  });
  return `CREATE TABLE ${name} AS SELECT * FROM VALUES ${rows.join(", ")} t(id, k, v, kind, code, s, big, d, m, fine, day) LIMIT ${count}`;
}

const COLUMNS = "id, k, v, kind, code, s, big, d, m, fine, day";

function source(small) {
  const table = small ? pick("few", "few", "few", "none") : pick("t", "t", "t", "u", "u", "u", "few", "none");
  if (random(3) > 0) return table;
  return pick(
    `(SELECT * FROM ${table} WHERE kind = 'n')`,
    `(SELECT * FROM ${table} WHERE v <> 0)`,
    `(SELECT * EXCEPT (v), coalesce(v, 1) + 1 AS v FROM ${table})`,
    `(SELECT * EXCEPT (k), 1 AS k FROM ${table})`,
    `(SELECT * EXCEPT (v), CAST(code AS INT) AS v FROM ${table} WHERE kind = 'n')`,
    `(SELECT * FROM ${table} ORDER BY v, id LIMIT 20)`,
    `(SELECT DISTINCT * FROM ${table})`,
    `(SELECT * FROM ${table} UNION ALL SELECT * FROM few)`,
    `(SELECT * FROM ${table} QUALIFY row_number() OVER (PARTITION BY k ORDER BY id DESC) <= 2)`,
    `(SELECT * EXCEPT (v), CAST(count(v) OVER (PARTITION BY k) AS INT) AS v FROM ${table})`,
    `(SELECT ${COLUMNS.replace(" v,", " x AS v,")} FROM ${table} LATERAL VIEW OUTER explode(array(v, 2)) e AS x)`,
  );
}

function single(a) {
  return pick(
    `${a}.k ${pick("=", "<", ">=", "<>")} 1 + 1`,
    `${a}.v > ${random(8)}`,
    `${a}.k IS NULL`,
    `${a}.id IS NULL`,
    `${a}.v IS NOT NULL`,
    `coalesce(${a}.v, 0) = 0`,
    `NOT (${a}.d < 1 OR ${a}.k = 2)`,
    `${a}.k IN (1, 2, NULL)`,
    `${a}.s LIKE 'a%'`,
    `${a}.k <=> 1`,
    `(${a}.kind = 'n' AND CAST(${a}.code AS INT) > 1)`,
    `CAST(${a}.code AS INT) > 1`,
    `10 / ${a}.v > 1`,
    `CAST(${a}.d AS STRING) = '0.0'`,
    `CASE WHEN ${a}.v IS NULL THEN 1 = 1 WHEN 1 = 0 THEN 1 / 0 > 1 END`,
    `${a}.v ${pick("", "NOT")} IN (SELECT v FROM few)`,
    pick("1 = 1", "2 > 1", "1 = 0"),
  );
}

const key = (a, b) =>
  pick(
    `${a}.k = ${b}.k`,
    `${a}.k = ${b}.k`,
    `${a}.k <=> ${b}.k`,
    `${a}.v = ${b}.k`,
    `${a}.d = ${b}.d`,
    `upper(${a}.kind) = upper(${b}.kind)`,
    `${a}.id = ${b}.v`,
  );

function link(a, b) {
  return pick(
    key(a, b),
    `${a}.v ${pick("<", "<=", ">", "<>")} ${b}.v`,
    `${a}.${pick("id", "d", "m")} ${pick("<", "<>")} ${b}.${pick("id", "d", "m")}`,
    `${a}.s ${pick("<", "<>")} ${b}.s`,
    `${a}.v BETWEEN ${b}.k AND ${b}.k + 3`,
    `abs(${a}.${pick("v", "d", "m")} - ${b}.${pick("v", "d", "m")}) ${pick("<", "<=")} ${pick(1, 2, 0.5)}`,
    `datediff(${a}.day, ${b}.day) BETWEEN 0 AND 2`,
    `(${a}.k = ${b}.k OR (${a}.k IS NULL AND ${b}.k IS NULL))`,
    `(${key(a, b)} OR ${key(a, b)})`,
    `(${key(a, b)} OR ${a}.v IS NULL OR ${a}.id IN (${b}.v, ${b}.k))`,
    `((${a}.k = ${b}.k AND ${a}.v > 2) OR (${a}.k = ${b}.k AND ${b}.v > 2))`,
    `levenshtein(${a}.s, ${b}.s) ${pick("<= 1", "< 2", "= 1")}`,
  );
}

function on(a, b) {
  const plain = () => single(pick(a, b)).replace(/.*SELECT.*/, "TRUE");
  return pick(
    key(a, b),
    link(a, b),
    `${key(a, b)} AND ${link(a, b)}`,
    `${key(a, b)} AND ${link(a, b)}`,
    `${link(a, b)} AND ${link(a, b)}`,
    `${link(a, b)} AND ${plain()}`,
  );
}

function aggregate(aliases) {
  const [a, b] = [pick(...aliases), pick(...aliases)];
  const value = pick(
    `${a}.v`,
    `${a}.big`,
    `${a}.d`,
    `${a}.m`,
    `${a}.fine`,
    `coalesce(${a}.v, 1)`,
    `${a}.v ${pick("+", "-", "*")} ${b}.${pick("v", "m", "big")}`,
    `datediff(${a}.day, ${b}.day)`,
  );
  const filter = random(5) === 0 ? ` FILTER (WHERE ${b}.k ${pick("> 1", "IS NULL")})` : "";
  const name = pick("count", "sum", "sum", "avg", "min", "max");
  return (
    pick(
      "count(*)",
      `${name}(${value})`,
      `${name}(${value})`,
      `${name}(${value})`,
      `count(DISTINCT ${a}.v)`,
      `max(${a}.s)`,
    ) + filter
  );
}

function query() {
  const aliases = ["a"];
  const where = [];
  let from = `${source(false)} a`;
  for (const alias of pick(["b"], ["b"], ["b", "c"], ["b", "c", "e"])) {
    const type = pick("INNER", "INNER", "INNER", "LEFT", "LEFT", "RIGHT", "FULL", "SEMI", "ANTI", ",");
    const [table, condition] = [`${source(alias !== "b")} ${alias}`, on(pick(...aliases), alias)];
    from += type === "," ? `, ${table}` : ` ${type} JOIN ${table} ON ${condition}`;
    if (type === ",") where.push(condition);
    if (type !== "SEMI" && type !== "ANTI") aliases.push(alias);
  }
  if (random(2) === 0) where.push(...some(2, () => single(pick(...aliases))));
  const exists = `EXISTS (SELECT 1 FROM u x WHERE ${on("a", "x")})`;
  if (random(8) === 0) where.push(pick(exists, `NOT ${exists}`, `(${exists} OR ${pick("1 = 0", "a.k = 1")})`));
  const rows = `FROM ${from}${where.length > 0 ? ` WHERE ${where.join(" AND ")}` : ""}`;
  const column = () => `${pick(...aliases)}.${pick("k", "k", "kind", "v % 2")}`;
  const ids = aliases.map((alias) => `${alias}.id`).join(", ");
  const aggregates = some(3, () => aggregate(aliases)).join(", ");
  return pick(
    `SELECT ${ids}, ${column()} ${rows}`,
    `SELECT ${ids} ${rows} ORDER BY ${ids} LIMIT 7 OFFSET 2`,
    `SELECT DISTINCT ${column()} ${rows}`,
    `SELECT ${aggregates} ${rows}`,
    `SELECT ${aggregates} ${rows}`,
    `SELECT ${some(2, column).join(", ")}, ${aggregates} ${rows} GROUP BY ALL`,
    `SELECT * FROM (SELECT ${column()} AS g, ${aggregate(aliases)} AS x ${rows} GROUP BY 1) WHERE g IS NOT NULL AND x IS NOT NULL`,
    `SELECT count(DISTINCT a.v), count(DISTINCT ${aliases.at(-1)}.s), count(*) ${rows}`,
  );
}

let db: TestDatabase;
beforeAll(async () => {
  db = await createTestDatabase();
  await db.query([createTable("t", 40), createTable("u", 44), createTable("few", 4), createTable("none", 0)].join(";"));
});
afterAll(() => db.close());

/** Doubles are added in another order, so their last digits may differ. */
async function answer(sql, disabledRules) {
  const { handle, columns, rowCount } = await db.session.run(sql, { disabledRules });
  const rows = await db.session.readRows(handle, { rowStart: 0, rowEnd: rowCount });
  await db.session.release(handle);
  const text = (value) => (typeof value === "number" ? String(Number(value.toPrecision(10))) : String(value));
  return { columns, rows: rows.map((row) => row.map(text).join("|")).sort() };
}

/** Gives the rules that fired. */
async function compare(sql, eachAlone) {
  const expected = await answer(sql, RULE_NAMES).catch((error) => {
    expect(["INVALID_CAST", "DIVIDE_BY_ZERO", "OVERFLOW"], `${sql}\n${error.message}`).toContain(error.code);
  });
  if (!expected) return [];
  const { firedRules } = await db.session.explain(sql);
  const variants = [[], ...(eachAlone ? firedRules : [pick(...firedRules)]).map((rule) => [rule])];
  for (const disabled of variants) {
    const actual = await answer(sql, disabled).catch((error) => error.message);
    expect.soft(actual, `${sql}\nwithout [${disabled}] of [${firedRules}]`).toEqual(expected);
  }
  return firedRules;
}

test(
  "random queries give the same rows with no rule, with every rule, and with each one left out",
  async () => {
    const fired = new Set();
    for (let run = 0; run < 150 * SCALE; run++) {
      for (const rule of await compare(query(), run % 5 === 0)) fired.add(rule);
    }
    expect(fired.size).toBeGreaterThan(15);
  },
  60_000 * SCALE,
);

test.each([
  "SELECT a.id FROM t a JOIN (SELECT 'n' AS kind) b ON a.kind = b.kind WHERE CAST(a.code AS INT) > 1",
  "SELECT a.id FROM t a JOIN (SELECT * FROM u WHERE v > 0) b ON a.v = b.v WHERE 10 div a.v > 1",
  "SELECT a.id FROM t a JOIN u b ON a.kind = b.kind AND b.kind = 'n' WHERE a.code = b.k",
  "SELECT a.id FROM t a JOIN (SELECT 5L AS big) b ON a.big = b.big WHERE a.big * a.big > 1",
  "SELECT id FROM (SELECT * FROM t WHERE kind = 'n') WHERE CAST(code AS INT) > 1",
  "SELECT a.id, b.id FROM (SELECT * FROM t WHERE kind = 'n') a, few c, u b WHERE a.code = b.k AND b.id = c.id",
  "SELECT sum(CAST(b.code AS INT)) FROM (SELECT * FROM t WHERE kind = 'n') a JOIN u b ON a.kind = b.kind",
  "SELECT sum(b.huge) FROM (SELECT * FROM t WHERE kind = 'n') a JOIN (SELECT kind, if(kind = 'n', 1L, 9000000000000000000L) AS huge FROM u) b ON a.kind = b.kind",
  "SELECT CASE WHEN id < 0 THEN 1 / 0 END FROM few",
])("what cannot fail as written does not fail once optimized: %s", async (sql) => {
  expect((await compare(sql, true)).length).toBeGreaterThan(0);
});

test.each(["BETWEEN 0 AND 0.1", "BETWEEN -0.3 AND -0.1", "= 0.1", "< 0.2", ">= 0.2", "BETWEEN 0 AND double('NaN')"])(
  "a difference of doubles %s is read as a range that loses no pair",
  async (limits) => {
    const edges = "0 -0.0 0.1 0.2 0.3 0.30000000000000004 0.4 1e17 -1e-300 1.7e308 -1.7e308 Infinity -Infinity NaN";
    await db.query(`CREATE OR REPLACE TABLE edges AS SELECT double(x) AS x FROM explode(split('${edges}', ' ')) e(x)`);
    const fired = await compare(`SELECT a.x, b.x FROM edges a JOIN edges b ON a.x - b.x ${limits}`, true);
    expect(fired.includes("difference-to-range")).toBe(!/>=|NaN/.test(limits));
  },
);

test.each([
  "SELECT count(DISTINCT x) FROM many",
  "SELECT count(DISTINCT x) FROM many WHERE k > 9",
  "SELECT k, count(DISTINCT x) FROM many GROUP BY k",
  "SELECT k, count(DISTINCT x), count(DISTINCT x) + 1 FROM many WHERE x IS NULL OR k = 1 GROUP BY k",
])("grouping on the counted values keeps the count: %s", async (sql) => {
  await db.query(`CREATE OR REPLACE TABLE many AS SELECT nullif(id % 4, 3) AS k,
    CASE WHEN id % 11 = 0 THEN NULL WHEN id % 13 = 0 THEN double('NaN') ELSE double(id % 9001) * (id % 2 * 2 - 1) END AS x
    FROM range(30000)`);
  expect(await compare(sql, true)).toContain("count-distinct-groups");
});

test.each([0, 1, 2, 3, 4, 5])("the candidate filter loses no pair within %i edits", async (edits) => {
  const stems = Array.from({ length: 25 }, () => word(random(16)));
  const texts = Array.from({ length: 360 }, () => {
    const letters = [...pick(...stems)];
    for (let edit = random(edits + 1); edit > 0; edit--)
      letters.splice(random(letters.length + 1), random(2), ...pick("", "x", "😀"));
    return `('${letters.join("")}')`;
  });
  await db.query(`CREATE OR REPLACE TABLE texts AS SELECT * FROM VALUES ${texts.join(", ")} t(s)`);
  const sql = `SELECT a.s, count(*), sum(hash(b.s)) FROM texts a JOIN texts b ON levenshtein(a.s, b.s) <= ${edits} GROUP BY 1`;
  expect((await db.session.explain(sql)).firedRules).toContain("similar-text-join");
  expect(await answer(sql, [])).toEqual(await answer(sql, RULE_NAMES));
});
