import { expect, test } from "vitest";
import { column } from "./build";
import { parseExpression, parseQuery } from "./parser";
import { printExpression, printQuery } from "./printer";
import { mapNodes, mapSubexpressions, sameTree, subexpressions } from "./walk";

const call = parseExpression("f(a, (SELECT b)) FILTER (WHERE c) OVER (PARTITION BY d ORDER BY e ROWS 1 PRECEDING)");

test("subexpressions reach into FILTER and OVER, but not into a subquery", () => {
  expect(subexpressions(call).map(printExpression)).toEqual(["a", "(SELECT b)", "c", "d", "e", "1"]);
  expect(subexpressions(parseExpression("a IN (SELECT b)")).map(printExpression)).toEqual(["a"]);
});

test("mapSubexpressions replaces one level", () => {
  const mapped = mapSubexpressions(parseExpression("CASE a WHEN b + 1 THEN CAST(c AS INT) END"), () => column("x"));
  expect(printExpression(mapped)).toBe("CASE x WHEN x THEN x END");
});

test("mapNodes reaches every query", () => {
  const query = parseQuery("WITH w AS (SELECT 1 FROM t) SELECT (SELECT 1 FROM t) FROM t GROUP BY ROLLUP (a, (b, c))");
  const renamed = mapNodes(query, (node) => (node.kind === "table" ? { ...node, name: "u" } : node));
  expect(printQuery(renamed)).toBe(printQuery(query).replaceAll("FROM t", "FROM u"));
});

test("sameTree ignores spans, the order of fields and undefined ones", () => {
  expect(sameTree(parseExpression(" a.b"), { parts: ["a", "b"], kind: "column", span: undefined })).toBe(true);
  expect(sameTree(parseExpression("a.b"), column("a.b"))).toBe(false);
});
