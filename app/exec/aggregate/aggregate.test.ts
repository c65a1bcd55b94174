import fc from "fast-check";
import { describe, it } from "vitest";
import { expectDuckDbAnswers } from "../testing/compare";
import { FIELDS } from "../testing/random-tables";

const names = FIELDS.map(({ name }) => name);
const column = fc.constantFrom(...names);
const keys = fc.uniqueArray(fc.constantFrom(...names, "i % 2", "lower(s)", "CAST(i AS BIGINT) * 3"), { maxLength: 4 });
const source = fc.constantFrom(
  "l",
  "l",
  "(SELECT * FROM l WHERE i > 1) u",
  "(SELECT * FROM l UNION ALL SELECT * FROM r) u",
);

/** Ours, then DuckDB's spelling if it differs. */
const aggregate = fc.oneof(
  fc
    .tuple(fc.constantFrom("count(#)", "count(DISTINCT #)", "min(#)", "max(#)", "min(#) FILTER (WHERE flag)"), column)
    .map(([call, name]) => [call.replace("#", name)]),
  column.map((name) => [`collect_list(${name})`, `coalesce(list(${name}) FILTER (WHERE ${name} IS NOT NULL), [])`]),
  fc.constantFrom(
    ["count(*)"],
    ["count(*) FILTER (WHERE i > 2)"],
    ["sum(i)"],
    ["sum(wide)"],
    ["sum(v)"],
    ["sum(d)"],
    ["sum(price)"],
    ["sum(huge)"],
    ["sum(DISTINCT i)"],
    ["sum(b % 1000)"],
    ["avg(i)"],
    ["avg(v)"],
    ["avg(b % 1000)"],
    ["median(v)"],
    ["stddev(v)"],
    ["var_pop(v)"],
    ["covar_samp(v, i)"],
    ["percentile(i, 0.3)", "quantile_cont(i::DOUBLE, 0.3)"],
    ["corr(v, id)", "CASE WHEN NOT isnan(corr(v, id)) THEN corr(v, id) END"],
    ["collect_set(s)", "coalesce(list(DISTINCT s) FILTER (WHERE s IS NOT NULL), [])"],
  ),
);

function grouped(from, by, calls) {
  const text = (spelling) =>
    `SELECT ${[...by, ...calls.map(spelling)]} FROM ${from} ${by.length > 0 ? `GROUP BY ${by}` : ""}`;
  return { sql: text((call) => call[0]), duckdb: text((call) => call.at(-1)) };
}

describe("grouping gives DuckDB's rows", () => {
  it("for any keys and aggregates", () => {
    const query = fc.tuple(source, keys, fc.array(aggregate, { minLength: 1, maxLength: 4 }));
    return expectDuckDbAnswers(
      query.map((parts) => grouped(...parts)),
      50,
    );
  });

  it("for the aggregates that pick a row", () => {
    const query = fc.tuple(keys, column).map(([by, name]) =>
      grouped("l", by, [
        [`min_by(${name}, id)`, `arg_min_null(${name}, id)`],
        [`max_by(${name}, id)`, `arg_max_null(${name}, id)`],
        [`first(${name})`, `first(${name} ORDER BY id)`],
        [`last(${name}, true)`, `arg_max(${name}, id)`],
      ]),
    );
    return expectDuckDbAnswers(query, 10);
  });

  it("where most rows are alone in their groups", () => {
    const by = fc.tuple(fc.constantFrom("id", "b", "d"), column, column).map((list) => [...new Set(list)]);
    const from = fc.constantFrom("l", "(SELECT *, v + 1 AS unread FROM l) u");
    const query = fc.tuple(from, by, fc.array(aggregate, { minLength: 1, maxLength: 4 }));
    return expectDuckDbAnswers(
      query.map((parts) => grouped(...parts)),
      25,
    );
  });

  it("for several keys that do not fit a word together", () => {
    const by = fc.tuple(fc.constantFrom("b", "d", "t", "huge"), fc.constantFrom("i", "flag", "moment", "s"));
    const query = fc.tuple(by, fc.array(aggregate, { minLength: 1, maxLength: 2 }));
    return expectDuckDbAnswers(
      query.map((parts) => grouped("l", ...parts)),
      20,
    );
  });

  it("for grouping sets, and whatever reads their keys", () => {
    const by = fc.uniqueArray(column, { minLength: 1, maxLength: 3 });
    const query = fc.tuple(by, fc.constantFrom("ROLLUP", "CUBE"), column).map(([list, sets, name]) => {
      const groups = `SELECT ${list}, count(*) AS n, max(${name}) AS most FROM l GROUP BY ${sets} (${list})`;
      const sql = `SELECT ${list[0]}, min(${list.at(-1)}), count(DISTINCT most), sum(n) FROM (${groups}) g WHERE n > 0 GROUP BY 1`;
      return { sql, duckdb: sql };
    });
    return expectDuckDbAnswers(query, 15);
  });

  it("for nested keys", () => {
    const query = fc.tuple(column, column).map(([x, y]) => ({
      sql: `SELECT count(*), min(id) FROM l GROUP BY struct(${x} AS x, array(${y}, ${y}) AS y)`,
      duckdb: `SELECT count(*), min(id) FROM l GROUP BY ${x}, ${y}`,
    }));
    return expectDuckDbAnswers(query, 5);
  });
});
