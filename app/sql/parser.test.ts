import { describe, expect, test } from "vitest";
import { MortiseError } from "../errors";
import { tokenize } from "./lexer";
import { parseExpression, parseQuery, parseScript } from "./parser";
import { printExpression, printStatement } from "./printer";
import { visitNodes, withoutSpans } from "./walk";

const oneLine = (sql) =>
  parseScript(sql)
    .map((statement) => printStatement(statement).replace(/\s*\n\s*/g, " "))
    .join("; ");

function errorOf(sql) {
  try {
    parseScript(sql);
  } catch (error) {
    expect(error).toBeInstanceOf(MortiseError);
    return { ...error, message: error.message, blamed: sql.slice(error.span.start, error.span.end) };
  }
  throw new Error(`No error for ${sql}`);
}

describe("operators bind as in Spark", () => {
  test.each([
    ["a OR b AND NOT c = d", "a OR (b AND (NOT (c = d)))"],
    ["a - b - c * d % e", "(a - b) - ((c * d) % e)"],
    ["a || b + c", "(a || b) + c"],
    ["a | b ^ c & d + 1 < e", "(a | (b ^ (c & (d + 1)))) < e"],
    ["a = b IS NULL", "(a = b) IS NULL"],
    ["a BETWEEN 1 AND 2 AND b", "(a BETWEEN 1 AND 2) AND b"],
    ["-a::int * b", "(-(CAST(a AS INT))) * b"],
    ["! a == b", "NOT (a = b)"],
    ["a IS NOT DISTINCT FROM b + 1", "a <=> (b + 1)"],
    ["a -1", "a - (1)"],
    ["x[0].y div 2", "((x[0]).y) div 2"],
  ])("%s", (text, meaning) => {
    expect(withoutSpans(parseExpression(text))).toEqual(withoutSpans(parseExpression(meaning)));
  });

  test("a minus belongs to the number after it", () => {
    expect(parseExpression("- 2147483648")).toMatchObject({ kind: "number", text: "-2147483648" });
    expect(parseExpression("-(1)")).toMatchObject({ kind: "unary", operand: { text: "1" } });
  });
});

describe("strings", () => {
  test.each([
    ["'it''s'", "it's"],
    ["'a' \"b\" 'c'", "abc"],
    ['"say ""hi"", it\'\'s"', "say \"hi\", it''s"],
    ["'\\n\\t\\\\\\'\\0\\Z'", "\n\t\\'\0\x1a"],
    ["'\\u00e9\\U0001F600\\101'", "é😀A"],
    ["'\\d\\f\\%\\_'", "df\\%\\_"],
    ["r'\\d\\'", "\\d\\"],
    ["'-- /* ;'", "-- /* ;"],
  ])("%s", (text, value) => {
    expect(parseExpression(text)).toMatchObject({ kind: "string", value });
  });
});

describe("other spellings", () => {
  test.each([
    ["x::decimal", "CAST(x AS DECIMAL(10,0))"],
    ["try_cast(x as array<struct<a int, `b c`: varchar(3)>>)", "TRY_CAST(x AS ARRAY<STRUCT<a: INT, `b c`: STRING>>)"],
    ["trim(leading '0' from x)", "ltrim('0', x)"],
    ["trim(both from x)", "trim(x)"],
    ["substr(x from 2 for 3)", "substring(x, 2, 3)"],
    ["position('a' in x)", "locate('a', x)"],
    ["first(x ignore nulls)", "first(x) IGNORE NULLS"],
    ["TimestampAdd(day, 1, t)", "timestampadd(day, 1, t)"],
    ["datediff(day, t)", "datediff(day, t)"],
    ["x not regexp 'a' or x != 1l", "x NOT RLIKE 'a' OR x <> 1L"],
    ["sum(x) over (order by y rows 1 preceding)", "sum(x) OVER (ORDER BY y ROWS BETWEEN 1 PRECEDING AND CURRENT ROW)"],
    ["interval '1 day 2 hours'", "INTERVAL 1 DAY 2 HOURS"],
    ["interval -'1 02:03:04.5' day to second", "INTERVAL -1 DAY -02 HOURS -03 MINUTES -04.5 SECONDS"],
    ["interval '1-2' year to month", "INTERVAL 1 YEAR 2 MONTHS"],
    ["d + interval '3' days - 1", "d + INTERVAL 3 DAYS - 1"],
    ["2024_sales.1st + 1.e2 + .5d", "`2024_sales`.`1st` + 1.e2 + .5D"],
  ])("%s", (text, printed) => {
    expect(printExpression(parseExpression(text))).toBe(printed);
  });

  test.each([
    ["table t", "SELECT * FROM t"],
    ["select all a from t x inner join u as y using (k)", "SELECT a FROM t x JOIN u y USING (k)"],
    [
      "select * from a semi join b on p natural full outer join c",
      "SELECT * FROM a LEFT SEMI JOIN b ON p NATURAL FULL JOIN c",
    ],
    ["select * from values 1, 2 as t(a)", "SELECT * FROM (VALUES (1), (2)) t(a)"],
    ["select * from ((select 1) a join (b) on p)", "SELECT * FROM (SELECT 1) a JOIN b ON p"],
    ["((select 1) minus (select 2)) limit all", "SELECT 1 EXCEPT SELECT 2"],
    ["select 1 union select 2 intersect select 3", "SELECT 1 UNION ( SELECT 2 INTERSECT SELECT 3 )"],
    ["select ((select 1) + 1), * except (a) from t", "SELECT (SELECT 1) + 1, * EXCEPT (a) FROM t"],
    ["select * except (select 1)", "SELECT * EXCEPT SELECT 1"],
    ["select a from t group by a, b with cube", "SELECT a FROM t GROUP BY CUBE (a, b)"],
    [
      "select a from t group by a, b grouping sets (a, (a, b), ())",
      "SELECT a FROM t GROUP BY GROUPING SETS ((a), (a, b), ())",
    ],
    ["select f() over w from t order by a window w as ()", "SELECT f() OVER w FROM t WINDOW w AS () ORDER BY a"],
    ["select /*+ broadcast(a) merge(b) */ 1 /* c /* d */ */ -- e", "SELECT /*+ BROADCAST(a), MERGE(b) */ 1"],
    ["create table t using parquet select 1;; desc t", "CREATE TABLE t AS SELECT 1; DESCRIBE t"],
    ["create or replace temporary view v(a) as select 1", "CREATE OR REPLACE TEMP VIEW v(a) AS SELECT 1"],
    ["cache lazy table t; uncache table if exists t", "CACHE TABLE t; UNCACHE TABLE IF EXISTS t"],
    ["explain formatted select 1; show tables 'a*'", "EXPLAIN SELECT 1; SHOW TABLES LIKE 'a*'"],
    [" -- nothing\n;", ""],
  ])("%s", (text, printed) => {
    expect(oneLine(text)).toBe(printed);
  });
});

test.each([
  "date",
  "order",
  "left",
  "end",
  "from",
  "to",
  "group",
  "limit",
  "offset",
  "interval",
  "values",
  "window",
  "all",
  "desc",
  "in",
  "select",
  "table",
  "with",
  "filter",
  "over",
  "when",
])("a column can be named %s", (name) => {
  const sql = `SELECT DISTINCT @, @ AS x, 1 AS @, t.@, max(@), (@) FROM t JOIN u ON @ = 1 WHERE @ IS NULL AND @ > 0 GROUP BY x, @ ORDER BY @ DESC, @`;
  const tree = (spelling) => withoutSpans(parseQuery(sql.replaceAll("@", spelling)));
  expect(tree(name)).toEqual(tree(`\`${name}\``));
});

test("keywords serve as tables and aliases", () => {
  expect(oneLine("select a end, b order, c limit from order group left join left on x")).toBe(
    "SELECT a AS `end`, b AS `order`, c AS `limit` FROM `order` `group` LEFT JOIN `left` ON x",
  );
  expect(oneLine("select case when a then end else start end from values v")).toBe(
    "SELECT CASE WHEN a THEN `end` ELSE start END FROM `values` v",
  );
});

test("every node spans its own text", () => {
  const sql = "SELECT (a + 1) * 2 AS x FROM t u JOIN v ON u.k = v.k";
  const texts = [];
  visitNodes(parseQuery(sql), (node) => texts.push(sql.slice(node.span.start, node.span.end)));
  expect(texts).toEqual([
    sql,
    sql,
    "(a + 1) * 2 AS x",
    "(a + 1) * 2",
    "a + 1",
    "a",
    "1",
    "2",
    "t u JOIN v ON u.k = v.k",
    "t u",
    "v",
    "u.k = v.k",
    "u.k",
    "v.k",
  ]);
});

test("comments are told from hints and strings", () => {
  const hasComments = (sql: string) => tokenize(sql).some(({ kind }) => kind === "comment");
  expect(hasComments("SELECT 1 -- one")).toBe(true);
  expect(hasComments("SELECT /*+ BROADCAST(t) */ '--'")).toBe(false);
});

describe("a mistake is located and gets a fix", () => {
  test.each([
    ["SELCT 1", "SELCT", "Did you mean SELECT?"],
    ["SELECT a FORM t", "FORM", "Did you mean FROM?"],
    ["SELECT * FORM t", "FORM", "Did you mean FROM?"],
    ["SELECT a FROM t WEHRE a = 1", "WEHRE", "Did you mean WHERE?"],
    ["SELECT a FROM t x JION u ON p", "JION", "Did you mean JOIN?"],
    ["SELECT a FROM t x GROUPBY a", "GROUPBY", "Did you mean GROUP BY?"],
    ["SELECT a FROM t ORDER a", "ORDER", "Did you mean ORDER BY?"],
    ["SELECT a, FROM t", "FROM", "Remove the comma"],
    ["SELECT a b c FROM t", "c", "Is a comma missing?"],
    ["SELECT a FROM t WHERE", "WHERE", "Expected a column or a value"],
    ["SELECT a FROM t WHERE a = ORDER BY a", "ORDER", "Expected a column or a value"],
    ["SELECT a FROM t GROUP BY a WHERE b", "WHERE", "Clauses go in the order"],
    ["SELECT (a + 1 FROM t", "FROM", 'Expected ")"'],
    ["SELECT a) FROM t", ")", "parentheses pair up"],
    ["SELECT CASE WHEN a THEN 1 FROM t", "FROM", "END"],
    ['SELECT a AS "First Name"', '"First Name"', "`First Name`"],
    ["SELECT * FROM 'a.csv'", "'a.csv'", "backticks"],
    ["SELECT [a b] FROM t", "[", "backticks"],
    ["SELECT * FROM flights-airport", "-", "hyphen"],
    ["SELECT größe", "größe", "`größe`"],
    ["SELECT ‘a’", "‘", "straight quotes"],
    ["SELECT 'abc", "'abc", "no closing '"],
    ["SELECT 1 /* a", "/* a", "no closing */"],
    ["SELECT TOP 5 a FROM t", "TOP", "LIMIT"],
    ["SELECT * FROM a OUTER JOIN b ON p", "OUTER", "FULL JOIN"],
    ["SELECT * FROM a RIGHT SEMI JOIN b ON p", "RIGHT SEMI", "Swap the tables"],
    ["SELECT CAST(a AS TEXT)", "TEXT", "STRING"],
    ["SELECT CAST(a AS DECIMAL(40, 2))", "DECIMAL(40, 2)", "1 to 38"],
    ["SELECT INTERVAL 1 MONTH 2 DAYS", "INTERVAL 1 MONTH 2 DAYS", "two intervals"],
    ["SELECT INTERVAL n DAY", "INTERVAL", "date_add"],
    ["SELECT 1 SELECT 2", "SELECT", "semicolon"],
  ])("%s", (sql, blamed, advice) => {
    expect(errorOf(sql)).toMatchObject({ code: "SYNTAX_ERROR", blamed, message: expect.stringContaining(advice) });
  });

  test("by line and column", () => {
    expect(errorOf("SELECT '😀',\r\n  '😀' + FROM t")).toMatchObject({ line: 2, column: 9 });
  });
});

test.each([
  ["SELECT * FROM t PIVOT (sum(a) FOR b IN (1))", "PIVOT"],
  ["SELECT * FROM t UNPIVOT (a FOR b IN (c))", "UNPIVOT"],
  ["SELECT * FROM t TABLESAMPLE (1 PERCENT)", "TABLESAMPLE"],
  ["SELECT transform(a, x -> x + 1)", "lambda"],
  ["SELECT aggregate(a, 0, (s, x) -> s + x)", "lambda"],
  ["SELECT CAST(a AS MAP<INT, INT>)", "MAP"],
  ["SELECT CAST(a AS FLOAT)", "FLOAT"],
  ["SELECT 1Y", "TINYINT"],
  ["SELECT X'00'", "BINARY"],
  ["SELECT a COLLATE UTF8_LCASE", "COLLATE"],
  ["SELECT a = ANY (SELECT 1)", "ANY"],
  ["SELECT mode() WITHIN GROUP (ORDER BY a)", "WITHIN GROUP"],
  ["SELECT :name", "parameter"],
  ["SELECT '$" + "{name}'", "variable"],
  ["SELECT * FROM t DISTRIBUTE BY a", "DISTRIBUTE BY"],
  ["SELECT * FROM t |> WHERE a", "|>"],
  ["INSERT INTO t VALUES (1)", "INSERT"],
  ["WITH a AS (SELECT 1) INSERT INTO t SELECT 1", "INSERT"],
  ["CREATE FUNCTION f() RETURN 1", "CREATE FUNCTION"],
  ["CREATE TABLE t (a INT)", "list of columns"],
  ["SHOW DATABASES", "SHOW DATABASES"],
  ["SET a = 1", "SET"],
])("%s is refused by name", (sql, name) => {
  expect(errorOf(sql)).toMatchObject({ code: "UNSUPPORTED", message: expect.stringContaining(name) });
});

test.each([
  ["parentheses", `SELECT ${"(".repeat(20_000)}1${")".repeat(20_000)}`],
  ["calls", `SELECT ${"f(".repeat(20_000)}1`],
  ["NOT", `SELECT ${"NOT ".repeat(20_000)}a`],
  ["signs", `SELECT ${"- ".repeat(20_000)}a`],
  ["a sum", `SELECT a${" + a".repeat(20_000)}`],
  ["fields", `SELECT f()${".a".repeat(20_000)}`],
  ["types", `SELECT a::${"ARRAY<".repeat(20_000)}`],
  ["subqueries", `${"SELECT * FROM (".repeat(150)}SELECT 1${")".repeat(150)}`],
  ["joins", `SELECT * FROM t${" JOIN t".repeat(5000)}`],
  ["EXCEPT", `SELECT 1${" EXCEPT SELECT 1".repeat(1000)}`],
  ["a list", `SELECT 1${",1".repeat(50_000)}`],
  ["length", " ".repeat(5_000_001)],
])("too much is refused: %s", (_, sql) => {
  expect(errorOf(sql).code).toBe("LIMIT_EXCEEDED");
});
