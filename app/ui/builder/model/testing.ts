/** Tables and shorthands for the model's tests. */
import { DATE, DOUBLE, INT, STRING, structType } from "../../../columns/types";
import type { Design, TableShape } from "./design";
import { readDesign } from "./read-design";

function table(name: string, columns: Record<string, TableShape["fields"][number]["type"]>): TableShape {
  return { name, fields: Object.entries(columns).map(([column, type]) => ({ name: column, type })) };
}

export const TABLES: readonly TableShape[] = [
  table("employees", { id: INT, name: STRING, dept_id: INT, manager_id: INT, salary: DOUBLE, hired: DATE }),
  table("departments", { dept_id: INT, name: STRING, budget: INT }),
  table("order items", { order: INT, "unit `price`": DOUBLE, "a.b": STRING, name: STRING }),
  table("contacts", {
    id: STRING,
    contact: structType([
      { name: "email", type: STRING },
      { name: "id", type: INT },
    ]),
  }),
  table("wide", Object.fromEntries(Array.from({ length: 16 }, (_, index) => [`c${index}`, INT]))),
];

export function designOf(sql: string, tables: readonly TableShape[] = TABLES): Design {
  const { design, obstacle } = readDesign(sql, tables);
  if (obstacle) throw new Error(`${obstacle.message}\n${sql}`);
  return design;
}

export function oneLine(sql: string): string {
  return sql.replace(/\s+/g, " ").replaceAll("( ", "(").replaceAll(" )", ")");
}
