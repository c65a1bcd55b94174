/** Which columns a block can see, and what they are called. */

import { BIGINT, type DataType, DOUBLE, type Field, isNumeric, STRING, VOID } from "../../../columns/types";
import { nameKey, sameName } from "../../../plan/catalog";
import type { Column, Expression } from "../../../sql/ast";
import { column } from "../../../sql/build";
import { freeName } from "../../../workspace/table-names";
import type { Card, Output, Source } from "./design";
import { textOf } from "./expressions";

export interface NestedField {
  readonly path: readonly string[];
  readonly type: DataType;
}

/** Every column, each STRUCT followed by its fields. */
export function nestedFields(fields: readonly Field[], parent: readonly string[] = []): NestedField[] {
  return fields.flatMap(({ name, type }) => {
    const path = [...parent, name];
    return [{ path, type }, ...(type.kind === "struct" ? nestedFields(type.fields, path) : [])];
  });
}

const fieldsByName = new WeakMap<readonly Field[], Map<string, Field>>();

function findField(fields: readonly Field[], name: string): Field | undefined {
  const byName = fieldsByName.get(fields) ?? new Map(fields.map((field) => [nameKey(field.name), field]));
  fieldsByName.set(fields, byName);
  return byName.get(nameKey(name));
}

/** Follows a path in any letter case, and gives it as the table spells it. */
export function findPath(fields: readonly Field[], [name, ...rest]: readonly string[]): NestedField | undefined {
  const field = findField(fields, name);
  if (!field) return undefined;
  if (rest.length === 0) return { path: [field.name], type: field.type };
  const inner = field.type.kind === "struct" ? findPath(field.type.fields, rest) : undefined;
  return { path: [field.name, ...(inner?.path ?? rest)], type: inner?.type ?? VOID };
}

/** The sources whose columns outlive the joins: a semi or an anti join only tests the other side. */
export function visibleSources(sources: readonly Source[]): Source[] {
  let visible: Source[] = [];
  for (const source of sources) {
    if (source.kind === "rightAnti") visible = [];
    if (source.kind !== "semi" && source.kind !== "anti") visible.push(source);
  }
  return visible;
}

/** The sources that the conditions of one join can name. */
export function joinScope(sources: readonly Source[], index: number): Source[] {
  return [...visibleSources(sources.slice(0, index)), sources[index]];
}

/** Every column that a name can mean, qualified. As in Spark, a table's alias goes before a STRUCT's name. */
export function meaningsOf({ parts }: Column, cards: readonly Card[]): Column[] {
  function within({ alias, table }: Card, path: readonly string[]): Column[] {
    const found = findPath(table.fields, path);
    return found ? [column(alias, ...found.path)] : [];
  }
  const named = parts.length > 1 ? cards.filter(({ alias }) => sameName(alias, parts[0])) : [];
  const qualified = named.flatMap((card) => within(card, parts.slice(1)));
  return qualified.length > 0 ? qualified : cards.flatMap((card) => within(card, parts));
}

export function allOutputs(cards: readonly Card[]): Output[] {
  return cards.flatMap(({ alias, table }) => table.fields.map(({ name }) => ({ expression: column(alias, name) })));
}

const ARITHMETIC = new Set(["+", "-", "*", "/"]);
const COUNTS = new Set(["count", "count_if", "row_number", "rank", "dense_rank"]);
const AVERAGES = new Set(["avg", "median", "stddev"]);
const LIKE_FIRST_ARGUMENT = new Set([
  "sum",
  "min",
  "max",
  "coalesce",
  "first",
  "last",
  "round",
  "lower",
  "upper",
  "trim",
]);

/** Close enough to choose an icon and to read a typed value; the engine has the last word. VOID where unknown. */
export function guessType(expression: Expression, cards: readonly Card[]): DataType {
  switch (expression.kind) {
    case "column": {
      const [alias, ...path] = expression.parts;
      const card = cards.find((each) => each.alias === alias);
      return (card && path.length > 0 && findPath(card.table.fields, path)?.type) || VOID;
    }
    case "number":
      return DOUBLE;
    case "binary": {
      if (expression.operator === "||") return STRING;
      const sides = [expression.left, expression.right].map((side) => guessType(side, cards));
      return ARITHMETIC.has(expression.operator) && sides.every(isNumeric) ? DOUBLE : VOID;
    }
    case "cast":
      return expression.type;
    case "string":
      return STRING;
    case "call":
      if (COUNTS.has(expression.name)) return BIGINT;
      if (AVERAGES.has(expression.name)) return DOUBLE;
      return LIKE_FIRST_ARGUMENT.has(expression.name) && expression.args[0]
        ? guessType(expression.args[0], cards)
        : VOID;
    default:
      return VOID;
  }
}

export function outputName({ expression, name }: Output): string {
  if (name !== undefined) return name;
  return expression.kind === "column" ? expression.parts[expression.parts.length - 1] : textOf(expression);
}

export function namedOutput(expression: Expression, name: string | undefined): Output {
  const keepsName = expression.kind === "column" && name === outputName({ expression });
  return name === undefined || keepsName ? { expression } : { expression, name };
}

/** A step is read by name, so none of its columns may lack one or repeat one. */
export function withDistinctNames(outputs: readonly Output[]): Output[] {
  const taken = new Set<string>();
  return outputs.map((output) => {
    const { expression } = output;
    const isPlain = expression.kind === "column" && output.name === undefined;
    let name = isPlain ? outputName(output) : (output.name ?? "value");
    if (taken.has(nameKey(name))) {
      name = freeName(isPlain ? expression.parts.join("_") : name, [...taken, ...outputs.map(outputName)]);
    }
    taken.add(nameKey(name));
    return namedOutput(expression, name);
  });
}
