/** Holds what the rules assume of an expression against what the executor does with it. */
import { afterAll, beforeAll, expect, test } from "vitest";
import { createTestDatabase, type TestDatabase } from "../../database/testing";
import { parseQuery } from "../../sql/parser";
import { bindQuery } from "../bind/bind-query";
import { type Catalog, createCatalog } from "../catalog";
import { referencedColumns } from "../expression-tree";
import { optimize } from "../optimize";
import { canFail } from "./can-fail";
import { Estimates } from "./estimates";
import { NEVER_FAILING, NULL_PASSING } from "./function-traits";
import { isNullWhen } from "./nulls";

const EXTREMES = {
  i: ["-2147483648", "-1", "0", "2147483647"],
  l: ["-9223372036854775808", "0", "9223372036854775807"],
  d: ["double('NaN')", "double('-Infinity')", "-1e308", "0d"],
  m: ["-99999999.99", "0"],
  s: ["''", "'%\\\\'", "'é😀'"],
  day: ["DATE '0001-01-01'", "DATE '9999-12-31'"],
};

const CALLS = `
  s = s; s <> s; i < l; i <= d; i > m; day >= day; NOT i = 0; i & l; i | l; i ^ i; struct(i, s).i; length(s); octet_length(s);
  lower(s); upper(s); initcap(s); trim(s); ltrim(s); rtrim(s); substring(s, i, i); right(s, i); substring_index(s, s, i); concat(s, i);
  reverse(s); ascii(s); contains(s, s); startswith(s, s); endswith(s, s); instr(s, s); replace(s, s, s); translate(s, s, s);
  levenshtein(s, s); soundex(s); sign(d); sqrt(d); cbrt(d); exp(d); ln(d); log10(d); log2(d); power(d, d); sin(d); cos(d); tan(d);
  try_add(l, l); try_subtract(i, i); try_multiply(l, i); try_divide(i, m); try_mod(l, i); year(day); quarter(day); month(day); day(day);
  dayofweek(day); weekday(day); dayofyear(day); weekofyear(day); hour(day); minute(day); second(day); unix_date(day); unix_micros(timestamp(day));
  size(split(s, ',')); array_contains(array(1), i); i = 0 AND l = 0; i = 0 OR l = 0; i IN (1, l); s <=> s; s IS NULL; s IS NOT NULL;
  coalesce(i, l); least(i, d); greatest(m, i); concat_ws(s, s);
  i + 1; i + 1L; l - 1; m * m; d * d; i * i; -i; -m; abs(l); i / 2; 1 / i; i % 7; pmod(i, 7); l div 2; l div -1; m / 3; m % 3;
  round(m, 1); round(d); round(i, -9); bround(m); ceil(d); floor(m); s LIKE 'a%'; s LIKE s; s RLIKE s; lpad(s, 5, s); rpad(s, 5, s);
  regexp_replace(s, 'a', s); regexp_extract(s, '(a)'); date_add(day, 1); date_sub(day, i); datediff(day, day); add_months(day, i);
  day + INTERVAL 1 HOUR; date_trunc(s, day); trunc(day, s); date_format(day, 'y'); to_timestamp(s, 'y');
  int(l); int(s); bigint(i); double(m); string(d); CAST(m AS DECIMAL(9, 1)); CAST(i AS DECIMAL(10, 0)); CAST(l AS DECIMAL(18, 0));
  timestamp(l); timestamp(i); try_cast(s AS INT); CASE WHEN i > 0 THEN 1 END; if(i IS NULL, 1, i)`
  .split(";")
  .map((text) => text.trim());

let db: TestDatabase;
let catalog: Catalog;
beforeAll(async () => {
  db = await createTestDatabase();
  const columns = Object.entries(EXTREMES).map(
    ([name, values]) => `(SELECT * FROM VALUES (${[...values, "NULL"].join("), (")}) t(${name}))`,
  );
  await db.query(`CREATE TABLE extremes AS SELECT * FROM ${columns.join(", ")}`);
  const fields = await db.session.describe("SELECT * FROM extremes");
  const facts = fields.map(({ name }) => ({
    nullCount: 1,
    distinctCount: 4,
    bounds: name === "day" ? { min: -719_162n, max: 2_932_896n } : undefined,
  }));
  catalog = createCatalog([{ name: "extremes", fields, facts, rowCount: 1 }]);
});
afterAll(() => db.close());

function analyse(text) {
  const { plan } = optimize(bindQuery(parseQuery(`SELECT ${text} FROM extremes`), catalog).plan, catalog);
  const estimates = new Estimates(catalog);
  estimates.rows(plan);
  const [{ expression }] = plan.assignments;
  const read = plan.input.columns.filter(({ id }) => referencedColumns([expression]).has(id));
  const nullMakers = read.filter(({ id }) => isNullWhen(expression, new Set([id]))).map(({ name }) => name);
  return { expression, isSafe: !canFail(expression, estimates), nullMakers };
}

test("what is held safe does not fail on extreme values, and what is held to pass NULL does", async () => {
  for (const text of CALLS) {
    const { isSafe, nullMakers } = analyse(text);
    if (isSafe) await expect.soft(db.query(`SELECT count(${text}) FROM extremes`), text).resolves.toBeDefined();
    for (const name of nullMakers) {
      const counted = await db
        .query(`SELECT count(${text}) FROM extremes WHERE ${name} IS NULL`)
        .catch((error) => (isSafe ? error : { rows: [[0]] }));
      expect.soft(counted.rows, `${text} with ${name} NULL`).toEqual([[0]]);
    }
  }
});

test("every function with a trait is among those tried", () => {
  const tried = JSON.stringify(
    CALLS.map((text) => analyse(text).expression),
    (_, value) => (typeof value === "bigint" ? 0 : value),
  );
  expect([...NEVER_FAILING, ...NULL_PASSING].filter((name) => !tried.includes(`"name":"${name}"`))).toEqual([]);
});

test("bounds prove ordinary arithmetic safe", () => {
  const safe = ["i + 1L", "m * m", "i % 7", "l div 2", "date_add(day, 1)", "day + INTERVAL 1 HOUR", "s LIKE 'a%'"];
  expect([...safe, "i + 1", "1 / i", "int(s)"].filter((text) => analyse(text).isSafe)).toEqual(safe);
});
