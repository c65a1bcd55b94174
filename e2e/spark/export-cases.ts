import { readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { JOIN_CASES, JOIN_TABLES } from "../sql/join-cases";

export interface ExportCase {
  readonly name: string;
  readonly sql: string;
  /** Paths by table name. */
  readonly files: ReadonlyMap<string, string>;
}

const INPUT_FORMS = resolve("app/formats/fixtures/input-forms");

const FURTHER_QUERIES = [
  "SELECT department, year(hire_date) AS y, sum(salary) * 1.1 AS raised, count(DISTINCT manager_id) FILTER (WHERE salary > 55000) FROM staff GROUP BY ROLLUP (1, 2) HAVING max(salary) > 60000",
  "SELECT name, sum(salary) OVER w AS running, ntile(2) OVER (ORDER BY emp_id DESC NULLS LAST) AS half FROM staff WINDOW w AS (ORDER BY hire_date, emp_id ROWS BETWEEN 1 PRECEDING AND CURRENT ROW) QUALIFY running > 90000",
  "SELECT name, (SELECT max(age) FROM people b WHERE b.manager_id = a.employee_id) AS oldest FROM people a WHERE NOT EXISTS (SELECT 1 FROM staff s WHERE s.name = a.name AND s.salary > 55000)",
  "WITH names AS (SELECT name FROM people UNION SELECT name FROM staff) SELECT * FROM names EXCEPT SELECT name FROM emp ORDER BY 1 DESC LIMIT 3 OFFSET 1",
  "SELECT lpad(name, 7, '*'), substring(name, 2, 2) || '!', round(salary / 7, 2), salary div 3, -salary % 9, 3000000000 + emp_id, date_format(hire_date + INTERVAL 1 MONTH, 'MMM y'), split(name, 'a')[0], if(name ILIKE 'a%' OR emp_id IN (2, 3), NULL, try_cast(name AS INT) IS NULL), regexp_replace(name, '\\\\w$', '$0.') FROM staff WHERE hire_date BETWEEN DATE '2023-01-01' AND '2024-12-31'",
  "CREATE TEMP VIEW rich AS SELECT * FROM staff WHERE salary > 55000; SELECT name, label FROM rich JOIN (VALUES ('Sales', 'S')) t(team, label) ON department = team",
];

const SPELLINGS: Readonly<Record<string, string>> = {
  "numbers.csv":
    'a,b,c,d,e,f\n"1,234.5",$12.50,7.00-,Inf, 7 ,+1e3\n"12,34,567.5",($7.00),1.5,-Infinity,N/A,.5\n1\'234.5,-$3,-2,NaN,\\N,5.\n',
  "signs.csv": 'a,b,c,d,e\ninf,"\u22121,234.5",\u22127,$ -,"1,000.5"\n-nan,2.5,8,$ 3.50,-inf\n1.5,1,9,$ (2.00),NaN\n',
  "spare.csv": "a,b\n1,x,\n2,y,,\n",
  "european.csv": "a;b;c\n1.234,5;12,50 €;1\u00a0234\n-0,5;-1 000,00 €;–\n",
  "dates.csv":
    'a,b,c,d,e,f\n2024/1/31,31.01.2024,31 Jan 2024,"January 31, 2024",2024年1月31日,31-JAN-24\n2024/12/1,1.2.2024,1 Feb 2024,"May 1, 2024",2024年2月1日,01-FEB-69\n',
  "times.csv":
    "a,b,c,d\n2024-01-31T09:30:00.25+01:00,1/31/2024 9:30 PM,2024-01-31 09:30:00 GMT,31/01/2024 09:30\n2024-02-01,2/1/2024 12:05 AM,2024-01-31 10:30:00 GMT,01/02/2024 23:59:58\n",
  "text.csv": 'a,b,c\nTRUE,"", x \nfalse,#1,"say ""hi"", \\"\n',
  "trailing.csv": "a,b,\n1,x,\n2,y,\n",
  "spaced.csv": 'a, b\n1, "x, y"\n2, z\n',
  "backslash.csv": 'a,b\n1,"say \\"hi\\", now"\n2,x\n',
  "gaps.csv": "a,b\n1,x\n\n,\n# page 2\na,b\n2,y\n",
  "records.json": '[{"a": 1, "b": {"c d": [1.5, null]}, "e": null},\n{"a": 3000000000, "e": null}]',
};

function spellingCases(folder: string): ExportCase[] {
  return Object.entries(SPELLINGS).map(([name, text]) => {
    writeFileSync(join(folder, name), text);
    return { name, sql: "SELECT * FROM t", files: new Map([["t", join(folder, name)]]) };
  });
}

/** Names and values that would be code if anything failed to quote them. */
function awkwardCase(folder: string): ExportCase {
  const path = join(folder, `it's "odd" [1] {x}.csv`);
  writeFileSync(
    path,
    // biome-ignore lint/suspicious/noTemplateCurlyInString: Spark would take it for a variable
    'a.b,back`tick,"say ""hi""",class,é \\u0041 ${x}\n1,"""""""; exit()",it\'s,\\,x\n2,`,${y},"a\nb",y\n',
  );
  const table = "`import ``os```";
  const sql = `SELECT t.\`a.b\` AS \`x.y\`, \`back\`\`tick\`, u.*, '"""\\\\$\\{z}' AS \`"); print("\`
    FROM ${table} t JOIN (SELECT \`a.b\`, \`say "hi"\`, class, \`é \\u0041 \${x}\`, median(\`a.b\`) AS m FROM ${table} GROUP BY ALL) u USING (\`a.b\`)
    WHERE u.\`say "hi"\` <> '\\'); exit(\\''`;
  return { name: "awkward names", sql, files: new Map([["import `os`", path]]) };
}

/** Files as people save them, which Spark must read as Mortise did. */
function inputFormCases(): ExportCase[] {
  const forms: { file: string; sql: string; rows?: unknown }[] = JSON.parse(
    readFileSync(join(INPUT_FORMS, "cases.json"), "utf8"),
  );
  return forms
    .filter(({ rows }) => rows)
    .map(({ file, sql }) => ({ name: file, sql, files: new Map([["t", join(INPUT_FORMS, file)]]) }));
}

/** Writes the files that it needs into `folder`. */
export function exportCases(folder: string): { queries: ExportCase[]; inputForms: ExportCase[] } {
  const joins = JOIN_CASES.filter(({ rows }) => rows).map(({ name, sql }) => ({ name, sql, files: JOIN_TABLES }));
  const further = FURTHER_QUERIES.map((sql) => ({ name: sql.slice(0, 60), sql, files: JOIN_TABLES }));
  return {
    queries: [awkwardCase(folder), ...joins, ...further],
    inputForms: [...inputFormCases(), ...spellingCases(folder)],
  };
}
