/** A stack as UNION. SQL matches columns by position, so where the tables differ each part lists all of them. */
import { type DataType, type Field, isNested, isNumeric, STRING, sameType } from "../../../columns/types";
import { nameKey } from "../../../plan/catalog";
import type * as ast from "../../../sql/ast";
import { column } from "../../../sql/build";
import { sameTree } from "../../../sql/walk";
import { freeName } from "../../../workspace/table-names";
import type { Stack, TableShape } from "./design";
import { stringLiteral } from "./expressions";
import { findPath } from "./scope";

/** Numbers widen by themselves. Any other mix becomes text, which loses nothing, where UNION would fail on it. */
function stackedType(a: DataType, b: DataType): DataType {
  if (a.kind === "void") return b;
  const agree = b.kind === "void" || sameType(a, b) || (isNumeric(a) && isNumeric(b)) || (isNested(a) && isNested(b));
  return agree ? a : STRING;
}

function sharedFields(tables: readonly TableShape[]): Field[] {
  const byName = new Map<string, Field>();
  for (const field of tables.flatMap(({ fields }) => fields)) {
    const earlier = byName.get(nameKey(field.name));
    byName.set(nameKey(field.name), earlier ? { ...earlier, type: stackedType(earlier.type, field.type) } : field);
  }
  return [...byName.values()];
}

export function stackFields({ tables, labelled }: Stack): Field[] {
  const fields = sharedFields(tables);
  const names = fields.map(({ name }) => name);
  return labelled ? [...fields, { name: freeName("source_table", names), type: STRING }] : fields;
}

function itemsFor(table: TableShape, fields: readonly Field[]): ast.SelectItem[] {
  const items = fields.map(({ name, type }): ast.SelectItem => {
    const own = findPath(table.fields, [name]);
    if (!own) return { expression: { kind: "null" }, alias: name };
    const expression = column(...own.path);
    const needsCast = type.kind === "string" && own.type.kind !== "string";
    return needsCast ? { expression: { kind: "cast", operand: expression, type }, alias: name } : { expression };
  });
  const isWhole = items.every(
    ({ expression }, index) => expression.kind === "column" && expression.parts[0] === table.fields[index].name,
  );
  return isWhole ? [{ expression: { kind: "star" } }] : items;
}

export function writeStack(stack: Stack): ast.SetOperation {
  const fields = sharedFields(stack.tables);
  const label = stackFields(stack).at(fields.length);
  const operands = stack.tables.map((table): ast.Select => {
    const labels = label ? [{ expression: stringLiteral(table.name), alias: label.name }] : [];
    return {
      kind: "select",
      items: [...itemsFor(table, fields), ...labels],
      from: { kind: "table", name: table.name },
    };
  });
  return { kind: "setOperation", operator: "union", operands, ...(stack.distinct ? {} : { all: true }) };
}

/** The stack that writes exactly this UNION, if one does. */
export function readStack(union: ast.SetOperation, find: (table: ast.TableRelation) => TableShape): Stack | undefined {
  const tables = union.operands.flatMap((part) =>
    part.kind === "select" && part.from?.kind === "table" ? [find(part.from)] : [],
  );
  return [false, true]
    .map((labelled): Stack => ({ kind: "stack", tables, distinct: !union.all, labelled }))
    .find((stack) => sameTree(writeStack(stack), union));
}
