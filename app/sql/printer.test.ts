import { expect, test } from "vitest";
import { parseExpression, parseQuery } from "./parser";
import { printExpression, printQuery } from "./printer";
import { quoteName, quoteString } from "./quote";

test.each([
  `SELECT e.name, coalesce(d.name, 'None') AS department
FROM employees e
LEFT JOIN departments d ON e.dept_id = d.dept_id
WHERE e.dept_id NOT IN (SELECT dept_id FROM closed)
ORDER BY department DESC NULLS FIRST
LIMIT 10`,
  `WITH RECURSIVE chain AS (
  SELECT id, 0 AS depth
  FROM staff
  UNION ALL
  SELECT s.id, c.depth + 1
  FROM staff s
  JOIN chain c ON s.manager_id = c.id
),
deepest AS (SELECT max(depth) AS depth FROM chain)
SELECT *
FROM chain, deepest`,
  `SELECT
  a.transaction_id,
  CASE
    WHEN a.amount > b.amount THEN 'the first is larger'
    WHEN a.amount < b.amount THEN 'the second is larger'
  END AS verdict
FROM transactions a
JOIN transactions b
  ON a.first_name = b.first_name
  AND a.last_name = b.last_name
  AND (a.transaction_date = b.transaction_date OR a.amount = b.amount)
WHERE a.transaction_id < b.transaction_id
  AND a.description IS DISTINCT FROM b.description
  AND NOT EXISTS (SELECT 1 FROM refunds)`,
])("tidy SQL is printed as it was written: %#", (sql) => {
  expect(printQuery(parseQuery(sql.replace(/\s+/g, " ")))).toBe(sql);
});

test("parentheses stand where they are needed or help", () => {
  const tidy = (text) => printExpression(parseExpression(text));
  expect(tidy("((a - b) - (c - d)) * (e)")).toBe("(a - b - (c - d)) * e");
  expect(tidy("a AND b OR NOT c = d")).toBe("(a AND b) OR NOT (c = d)");
  expect(tidy("- - a - -1")).toBe("-(-a) - -1");
});

test("names are quoted only where they must be", () => {
  expect(["date", "Total_2", "order", "First Name", "a`b", "2024", "é", ""].map(quoteName)).toEqual([
    "date",
    "Total_2",
    "`order`",
    "`First Name`",
    "`a``b`",
    "`2024`",
    "`é`",
    "``",
  ]);
});

test("strings show what is invisible, and hide nothing from Spark", () => {
  expect(quoteString("it's \\ é\n\u00a0")).toBe("'it\\'s \\\\ é\\n\\u00A0'");
  expect(quoteString("$" + "{x}")).toBe("'$\\{x}'");
});
