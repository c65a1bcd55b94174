import { groupByTables, joinTables, pick, type TableFormulas, uniform, type Variant } from "./datasets";

export interface Query {
  readonly name: string;
  readonly sql: string;
  /** Counted in the suite's geometric mean. */
  readonly headline?: boolean;
  /** Its rows must come in the same order. */
  readonly ordered?: boolean;
  /** It would take the other engines in the page minutes, so native DuckDB alone checks the answer. */
  readonly tooSlowForPeers?: boolean;
}

export interface Suite {
  readonly name: string;
  /** Whether it runs at each size, and on each variant of the data. Otherwise it runs once. */
  readonly varies: "size and data" | "size" | "never";
  tables(rows: number, variant: Variant): TableFormulas;
  /** A suite without queries times the loading of its tables. */
  readonly queries: readonly Query[];
}

const headline = (name: string, sql: string): Query => ({ name, sql, headline: true });

const MEDIUM_COLUMNS = "medium.id1 AS medium_id1, medium.id4 AS medium_id4";
const BIG_COLUMNS =
  "big.id1 AS big_id1, big.id2 AS big_id2, big.id4 AS big_id4, big.id5 AS big_id5, big.id6 AS big_id6";

const groupBy: Suite = {
  name: "group-by",
  varies: "size and data",
  tables: groupByTables,
  queries: [
    headline("q1 sum by id1", "SELECT id1, sum(v1) AS v1 FROM x GROUP BY id1"),
    headline("q2 sum by id1, id2", "SELECT id1, id2, sum(v1) AS v1 FROM x GROUP BY id1, id2"),
    headline("q3 sum, mean by id3", "SELECT id3, sum(v1) AS v1, avg(v3) AS v3 FROM x GROUP BY id3"),
    headline("q4 means by id4", "SELECT id4, avg(v1) AS v1, avg(v2) AS v2, avg(v3) AS v3 FROM x GROUP BY id4"),
    headline("q5 sums by id6", "SELECT id6, sum(v1) AS v1, sum(v2) AS v2, sum(v3) AS v3 FROM x GROUP BY id6"),
    headline(
      "q6 median, sd by id4, id5",
      "SELECT id4, id5, median(v3) AS median_v3, stddev(v3) AS sd_v3 FROM x GROUP BY id4, id5",
    ),
    headline("q7 max - min by id3", "SELECT id3, max(v1) - min(v2) AS range_v1_v2 FROM x GROUP BY id3"),
    headline(
      "q8 top two by id6",
      "SELECT id6, v3 FROM (SELECT id6, v3, row_number() OVER (PARTITION BY id6 ORDER BY v3 DESC) AS n FROM x WHERE v3 IS NOT NULL) ranked WHERE n <= 2",
    ),
    headline("q9 correlation by id2, id4", "SELECT id2, id4, pow(corr(v1, v2), 2) AS r2 FROM x GROUP BY id2, id4"),
    headline(
      "q10 sum, count by six keys",
      "SELECT id1, id2, id3, id4, id5, id6, sum(v3) AS v3, count(*) AS n FROM x GROUP BY id1, id2, id3, id4, id5, id6",
    ),
    {
      name: "sort",
      sql: "SELECT id3, id6, v3 FROM x ORDER BY v3 NULLS LAST, id6 NULLS LAST, id3 NULLS LAST",
      ordered: true,
    },
  ],
};

const join: Suite = {
  name: "join",
  varies: "size and data",
  tables: joinTables,
  queries: [
    headline("q1 small, on integer", "SELECT x.*, small.id4 AS small_id4, v2 FROM x JOIN small ON x.id1 = small.id1"),
    headline(
      "q2 medium, on integer",
      `SELECT x.*, ${MEDIUM_COLUMNS}, medium.id5 AS medium_id5, v2 FROM x JOIN medium ON x.id2 = medium.id2`,
    ),
    headline(
      "q3 medium, left",
      `SELECT x.*, ${MEDIUM_COLUMNS}, medium.id5 AS medium_id5, v2 FROM x LEFT JOIN medium ON x.id2 = medium.id2`,
    ),
    headline(
      "q4 medium, on text",
      `SELECT x.*, ${MEDIUM_COLUMNS}, medium.id2 AS medium_id2, v2 FROM x JOIN medium ON x.id5 = medium.id5`,
    ),
    headline("q5 big, on integer", `SELECT x.*, ${BIG_COLUMNS}, v2 FROM x JOIN big ON x.id3 = big.id3`),
    {
      name: "big, full outer",
      sql: "SELECT x.id3, big.id3 AS big_id3, v1, v2 FROM x FULL JOIN big ON x.id3 = big.id3",
    },
    { name: "big, anti", sql: "SELECT x.* FROM x ANTI JOIN big ON x.id3 = big.id3" },
    {
      name: "big, two keys",
      sql: "SELECT x.id3, x.id6, v1, v2 FROM x JOIN big ON x.id3 = big.id3 AND x.id6 = big.id6",
    },
  ],
};

const load: Suite = {
  name: "load",
  varies: "size",
  tables: (rows) => ({
    plain: groupByTables(rows, "plain").x,
    quoted: `SELECT i AS id, round(100 * ${uniform("v")}, 2) AS amount,
      'He said "' || md5(i::VARCHAR) || '", then,' || repeat(' and so on,', ${pick(20, "length")}) || chr(10) || 'left.' AS remark
      FROM range(${rows / 4}) t(i)`,
  }),
  queries: [],
};

const selfJoin: Suite = {
  name: "self-join",
  varies: "never",
  tables: () => ({
    points: `SELECT ${pick(20_000, "g")} AS g, ${pick(2000, "h")} AS h, ${pick(1e9, "v")} AS v FROM range(2000000) t(i)`,
    transactions: `SELECT i AS id, 'F' || (customer % 1000) AS first_name, 'L' || (customer // 1000) AS last_name, day, amount
      FROM (SELECT i, ${pick(20_000, "customer")} AS customer, DATE '2025-01-01' + ${pick(365, "day")}::INT AS day,
        round(100 * ${uniform("amount")}, 2) AS amount FROM range(2000000) t(i))`,
    events: `SELECT i AS id, ${pick(1e8, "moment")} AS moment FROM range(200000) t(i)`,
    periods: `SELECT i AS id, ${pick(1e8, "opens")} AS opens, opens + ${pick(5000, "length")} AS closes FROM range(200000) t(i)`,
  }),
  queries: [
    {
      name: "count pairs, 20,000 groups",
      sql: "SELECT count(*) AS pairs FROM points a JOIN points b ON a.g = b.g AND a.v < b.v",
    },
    {
      name: "count pairs, 2,000 groups",
      tooSlowForPeers: true,
      sql: "SELECT count(*) AS pairs FROM points a JOIN points b ON a.h = b.h AND a.v < b.v",
    },
    {
      name: "list same-day pairs",
      sql: `SELECT a.first_name, a.last_name, a.id, a.amount, b.id AS other_id, b.amount AS other_amount
        FROM transactions a JOIN transactions b
        ON a.first_name = b.first_name AND a.last_name = b.last_name AND a.day = b.day AND a.id < b.id`,
    },
    {
      name: "range join",
      sql: "SELECT e.id, p.id AS period FROM events e JOIN periods p ON e.moment BETWEEN p.opens AND p.closes",
    },
  ],
};

const PATTERNS: Readonly<Record<string, string>> = {
  random: "(hash(i) >> 1)::BIGINT",
  powers: "i * 4294967296",
  prefixed: "'https://example.com/accounts/customers/' || i",
  lopsided: "CASE WHEN i % 2 = 0 THEN 0 ELSE (hash(i) >> 1)::BIGINT END",
};

const patterns: Suite = {
  name: "patterns",
  varies: "never",
  tables: () => {
    const keys = Object.entries(PATTERNS).map(([name, formula]) => `${formula} AS ${name}_key`);
    return {
      x: `SELECT i AS id, ${keys} FROM range(2000000) t(i) ORDER BY ${uniform("x")}`,
      y: `SELECT i AS id, ${keys} FROM range(2000000) t(i) WHERE i % 2 = 1 OR i = 0 ORDER BY ${uniform("y")}`,
    };
  },
  queries: Object.keys(PATTERNS).flatMap((name) => [
    { name: `join, ${name} keys`, sql: `SELECT x.id, y.id AS other_id FROM x JOIN y USING (${name}_key)` },
    { name: `group by, ${name} keys`, sql: `SELECT count(*) AS n, sum(id) AS total FROM x GROUP BY ${name}_key` },
  ]),
};

export const SUITES: readonly Suite[] = [groupBy, join, load, selfJoin, patterns];
