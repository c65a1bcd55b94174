import { readFileSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { createTestDatabase, type TestDatabase } from "../../../database/testing";
import { SAMPLES } from "../../samples/samples";
import type { TableShape } from "./design";
import { readDesign } from "./read-design";
import { designOf, oneLine, TABLES } from "./testing";
import { writeDesign } from "./write-design";

describe("typed SQL is tidied by the first edit", () => {
  test.each([
    ["select employees.name from employees", "SELECT name FROM employees"],
    ["SELECT id, name, dept_id, manager_id, salary, hired FROM employees", "SELECT * FROM employees"],
    [
      "SELECT salary, budget FROM employees e, departments d WHERE e.dept_id = d.dept_id AND salary > 1",
      "SELECT e.salary, d.budget FROM employees e JOIN departments d ON e.dept_id = d.dept_id WHERE e.salary > 1",
    ],
    [
      "SELECT dept_id, budget FROM employees e FULL JOIN departments d USING (dept_id)",
      "SELECT coalesce(e.dept_id, d.dept_id) AS dept_id, d.budget FROM employees e FULL JOIN departments d ON e.dept_id = d.dept_id",
    ],
    [
      "SELECT dept_id, count(*) AS n FROM employees GROUP BY ALL HAVING n > 1 ORDER BY 2 DESC",
      "SELECT dept_id, count(*) AS n FROM employees GROUP BY dept_id HAVING count(*) > 1 ORDER BY n DESC",
    ],
    ["SELECT * EXCEPT (c3) FROM wide", "SELECT * EXCEPT (c3) FROM wide"],
    ["SELECT name /* who */ FROM employees -- all", "/* who */ -- all SELECT name FROM employees"],
  ])("%s", (typed, tidy) => {
    expect(oneLine(writeDesign(designOf(typed)))).toBe(tidy);
  });
});

describe("what cannot be drawn is named, with its place", () => {
  test.each([
    ["SELECT * FROM employees WHERE id IN (SELECT 1)", "a subquery", "id IN (SELECT 1)"],
    ["SELECT * FROM employees LIMIT 1 OFFSET 23", "OFFSET", "23"],
    ["SELECT dept_id FROM employees GROUP BY ROLLUP (dept_id)", "ROLLUP", "ROLLUP (dept_id)"],
    ["SELECT * FROM employees JOIN nowhere ON true", "until a table of that name is loaded", "nowhere"],
    ["SELECT * FROM employees; SELECT 2", "several statements", "SELECT 2"],
    ["SELECT id FROM employees UNION SELECT budget FROM departments", "UNION", "SELECT id FROM"],
    ["SELECT * FROM range(3)", "a function in FROM", "range(3)"],
    ["SELECT * FROM employees WHERE )", "mistake", ")"],
  ])("%s", (sql, words, part) => {
    const { obstacle } = readDesign(sql, TABLES);
    expect(obstacle.message).toContain(words);
    expect(sql.slice(obstacle.span.start, obstacle.span.end)).toContain(part);
  });
});

describe("on the sample tables", () => {
  let database: TestDatabase;
  let tables: TableShape[];
  beforeAll(async () => {
    database = await createTestDatabase();
    for (const name of new Set(SAMPLES.flatMap((sample) => sample.tables))) {
      await database.load(name, readFileSync(`public/samples/${name}.csv`));
    }
    tables = await database.session.listTables();
  });
  afterAll(() => database.close());

  test.each(SAMPLES)("$title is as the builder would write it", ({ sql }) => {
    expect(writeDesign(designOf(sql, tables))).toBe(sql);
  });

  test.each([
    "SELECT * FROM employees RIGHT JOIN departments USING (dept_id)",
    "SELECT * FROM employees NATURAL FULL JOIN departments ORDER BY dept_id",
    "SELECT * FROM employees LEFT SEMI JOIN departments USING (dept_id)",
    "SELECT dept_id, count(*) FROM employees e FULL JOIN departments d USING (dept_id) FULL JOIN employees f USING (dept_id) GROUP BY dept_id",
    "SELECT e.name, d.city FROM employees e, departments d RIGHT JOIN customers c ON c.customer_id * 10 = d.dept_id WHERE e.dept_id = d.dept_id",
    "SELECT -salary AS salary FROM employees ORDER BY salary LIMIT 2",
    "SELECT -salary AS salary FROM employees ORDER BY employees.salary LIMIT 2",
    "SELECT salary * 2 AS twice, twice + 1 AS more FROM employees",
    "SELECT dept_id, sum(salary) AS salary FROM employees GROUP BY 1 HAVING sum(salary) > 100000",
    "SELECT year(hired) AS y, count(*) AS n FROM employees GROUP BY y ORDER BY n, y LIMIT 3",
    "SELECT name, rank() OVER (PARTITION BY dept_id ORDER BY salary) AS r FROM employees",
    "SELECT employees.name FROM (SELECT * FROM employees WHERE salary > 70000) employees JOIN employees e USING (employee_id)",
    "WITH employees AS (SELECT name FROM employees WHERE dept_id = 10) SELECT * FROM employees",
    "SELECT * FROM employees UNION ALL SELECT * FROM employees",
    "SELECT NAME, E.Dept_Id FROM Employees e",
  ])("rewriting keeps the columns and rows of %s", async (sql) => {
    const [before, after] = [await database.query(sql), await database.query(writeDesign(designOf(sql, tables)))];
    const sorted = ({ rows }) => rows.map((row) => JSON.stringify(row)).sort();
    const names = ({ columns }) => columns.map(({ name, type }) => [name.toLowerCase(), type]);
    expect(names(after)).toEqual(names(before));
    expect(sorted(after)).toEqual(sorted(before));
  });
});
