import { describe, expect, test } from "vitest";
import { DATE, INT } from "../../../columns/types";
import { column } from "../../../sql/build";
import { printExpression } from "../../../sql/printer";
import { EMPTY_BLOCK } from "./design";
import { formulaText, readFormula } from "./formulas";
import { addSummary, groupOn, setSummary } from "./group-edits";
import { connect, removeCard, setJoin } from "./join-edits";
import { aliasFor } from "./names";
import { hideColumns, renameOutput } from "./output-edits";
import { fromLines, removeLine, toLines } from "./rules";
import { addStack, prepareCard, replaceBody, resultAsTable } from "./step-edits";
import { designOf, oneLine, TABLES } from "./testing";
import { literalOf } from "./typed-values";
import { writeDesign } from "./write-design";

const [employees, departments, , contacts] = TABLES;
const JOINED = "SELECT * FROM employees e JOIN departments d ON e.dept_id = d.dept_id";
const CHAIN = `${JOINED} JOIN wide w ON d.budget = w.c0`;

function edited(sql, change, position) {
  const design = designOf(sql);
  const at = position ?? design.steps.length;
  return oneLine(writeDesign(replaceBody(design, at, change(design.steps[at]?.body ?? design.result))));
}

describe("joins", () => {
  test("aliases are initials, and never a keyword or taken", () => {
    expect(["order_items", "OrderNotes", "2024", "données"].map((name) => aliasFor(name, []))).toEqual([
      "oi",
      "o",
      "t",
      "de",
    ]);
    expect(aliasFor("employees", [{ alias: "E" }])).toBe("e2");
  });

  test("a table joined to itself is named after its role", () => {
    const [e, e2] = ["e", "e2"].map((alias) => ({ table: employees, alias }));
    expect(edited("", () => connect(EMPTY_BLOCK, e, e2, [[column("e", "manager_id"), column("e2", "id")]]))).toBe(
      "SELECT * FROM employees e LEFT JOIN employees manager ON e.manager_id = manager.id",
    );
  });

  test("only in the right table is an anti join, of a whole chain too", () => {
    const rightOnly = (index) => (block) => setJoin(block, index, "rightAnti", block.sources[index].conditions);
    expect(edited(JOINED, rightOnly(1))).toBe(
      "SELECT * FROM departments d LEFT ANTI JOIN employees e ON e.dept_id = d.dept_id",
    );
    expect(edited(CHAIN, rightOnly(2))).toBe(
      "SELECT * FROM wide w LEFT ANTI JOIN (employees e JOIN departments d ON e.dept_id = d.dept_id) ON d.budget = w.c0",
    );
  });

  test("an edit that would break a later join is refused", () => {
    const { result } = designOf(CHAIN);
    expect(() => removeCard(result, "d")).toThrow("The join to wide uses a column of departments");
    expect(() => setJoin(result, 1, "semi", result.sources[1].conditions)).toThrow("The join to wide");
  });
});

describe("groups", () => {
  const grouped = edited("SELECT name, salary * 12 AS pay FROM employees", (block) =>
    groupOn(block, column("e", "dept_id")),
  );

  test("the first key counts the rows, and sums the computed numbers", () => {
    expect(grouped).toBe(
      "SELECT dept_id, count(*) AS row_count, sum(salary * 12) AS total_pay FROM employees GROUP BY dept_id",
    );
  });

  test("a summary's name, filter and sort follow it", () => {
    const average = (block) => setSummary(block, 2, { kind: "average", value: block.outputs[2].expression.args[0] });
    expect(edited(`${grouped} HAVING total_pay > 1 ORDER BY total_pay`, average)).toContain(
      "avg(salary * 12) AS average_pay FROM employees GROUP BY dept_id HAVING avg(salary * 12) > 1 ORDER BY average_pay",
    );
  });

  test("a further summary passes over the ids", () => {
    expect(edited(grouped, addSummary)).toContain("sum(salary) AS total_salary");
  });
});

describe("steps", () => {
  const grouped = writeDesign(prepareCard(designOf(JOINED), 0, "e", "grouped", TABLES));

  test("a table grouped before the join has a row for each key", () => {
    expect(oneLine(grouped)).toBe(
      "WITH employees_grouped AS (SELECT dept_id, count(*) AS row_count FROM employees GROUP BY dept_id) " +
        "SELECT * FROM employees_grouped e JOIN departments d ON e.dept_id = d.dept_id",
    );
  });

  test("later steps follow a renamed column, and keep one that they need", () => {
    expect(edited(grouped, (block) => renameOutput(block, 0, "team"), 0)).toContain("ON e.team = d.dept_id");
    expect(() => edited(grouped, (block) => hideColumns(block, [column("e", "dept_id")]), 0)).toThrow(
      "dept_id has to stay",
    );
  });

  test("later steps keep their meaning when a column takes another's name", () => {
    const sql = "WITH s AS (SELECT id, name, salary FROM employees) SELECT salary FROM s";
    expect(edited(sql, (block) => renameOutput(block, 0, "salary"), 0)).toBe(
      "WITH s AS (SELECT id AS salary, name, salary AS e_salary FROM employees) SELECT e_salary FROM s",
    );
  });

  test("a step goes with its last card", () => {
    expect(edited(grouped, (block) => removeCard(block, "e"))).toBe("SELECT * FROM departments");
  });

  test("a result used as a table gets distinct names, and keeps its order", () => {
    const design = designOf("SELECT e.name, d.name FROM employees e CROSS JOIN departments d ORDER BY d.name");
    expect(oneLine(writeDesign(resultAsTable(design, TABLES)))).toBe(
      "WITH joined AS (SELECT e.name, d.name AS d_name FROM employees e CROSS JOIN departments d) SELECT * FROM joined ORDER BY d_name",
    );
  });

  test("a stack matches columns by name, and makes text of those that disagree", () => {
    const tables = [{ name: "departments", fields: [{ name: "id", type: INT }, departments.fields[1]] }, contacts];
    const stack = { kind: "stack", tables, distinct: false, labelled: true };
    expect(oneLine(writeDesign(addStack(designOf(""), 0, stack, tables)))).toBe(
      "WITH stacked AS (SELECT CAST(id AS STRING) AS id, name, NULL AS contact, 'departments' AS source_table FROM departments " +
        "UNION ALL SELECT id, NULL AS name, contact, 'contacts' AS source_table FROM contacts) SELECT * FROM stacked",
    );
  });
});

describe("what people type", () => {
  const { sources } = designOf(JOINED).result;

  test("a formula names columns as briefly as is clear", () => {
    const formula = readFormula("= SALARY / budget || d.name", sources);
    expect(printExpression(formula)).toBe("e.salary / d.budget || d.name");
    expect(formulaText(formula, sources)).toBe("salary / budget || d.name");
  });

  test("a mistake in a formula says what to write", () => {
    expect(() => readFormula("name", sources)).toThrow("Write e.name or d.name");
    expect(() => readFormula("salry * 2", sources)).toThrow("Did you mean salary?");
    expect(() => readFormula("(SELECT 1)", sources)).toThrow("subquery");
  });

  test("a value must be of its column's type", () => {
    expect(printExpression(literalOf("1,200.5", INT))).toBe("1200.5");
    expect(printExpression(literalOf("2024-02-29", DATE))).toBe("DATE '2024-02-29'");
    expect(() => literalOf("2023-02-29", DATE)).toThrow("a date like");
    expect(() => literalOf("1 OR true", INT)).toThrow("Type a number");
  });

  test("removing the first line of an OR leaves the rest a condition of its own", () => {
    const { filters } = designOf("SELECT * FROM wide WHERE c0 = 0 AND (c1 = 1 OR c2 = 2)").result;
    expect(fromLines(removeLine(toLines(filters), 1)).map(printExpression)).toEqual(["w.c0 = 0", "w.c2 = 2"]);
  });
});
