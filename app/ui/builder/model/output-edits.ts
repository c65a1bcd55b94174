/** Edits to what a block shows: its columns, groups and order. */
import type { Expression } from "../../../sql/ast";
import { call } from "../../../sql/build";
import { subexpressions } from "../../../sql/walk";
import { freeName } from "../../../workspace/table-names";
import { type Block, type Output, refuse } from "./design";
import {
  columnsIn,
  hasAggregate,
  includes,
  isAggregate,
  isGrouped,
  mapExpressions,
  replaceParts,
  same,
  textOf,
} from "./expressions";
import { allOutputs, namedOutput, outputName, visibleSources } from "./scope";

/** Whether there is one value of it for each group. */
export function isPerGroup(expression: Expression, keys: readonly Expression[]): boolean {
  if (includes(keys, expression) || isAggregate(expression)) return true;
  if (expression.kind === "column") return columnsIn(expression).length === 0;
  return subexpressions(expression).every((part) => isPerGroup(part, keys));
}

/** Drops what grouping or DISTINCT has left without a meaning. With no column left, the whole rows come back. */
export function settle(block: Block): Block {
  const grouped = block.groupBy.length > 0 || block.outputs.some(({ expression }) => hasAggregate(expression));
  function isValid(expression: Expression): boolean {
    return grouped ? isPerGroup(expression, block.groupBy) : !hasAggregate(expression);
  }
  const outputs = block.outputs.filter(({ expression }) => isValid(expression));
  if (outputs.length === 0) {
    const keys = block.groupBy.map((expression) => ({ expression }));
    return settle({ ...block, outputs: grouped ? keys : allOutputs(visibleSources(block.sources)) });
  }
  const shown = outputs.map(({ expression }) => expression);
  return {
    ...block,
    outputs,
    groupFilters: grouped ? block.groupFilters.filter(isValid) : [],
    sort: block.sort.filter(({ expression }) => (block.distinct ? includes(shown, expression) : isValid(expression))),
  };
}

/** A column with a default for its missing values is still that column. */
export function splitDefault(expression: Expression): { value: Expression; fallback?: Expression } {
  if (expression.kind !== "call" || expression.name !== "coalesce" || expression.args.length !== 2) {
    return { value: expression };
  }
  const [first, fallback] = expression.args;
  const isTextOfColumn = first.kind === "cast" && first.type.kind === "string" && fallback.kind === "string";
  return { value: isTextOfColumn ? first.operand : first, fallback };
}

export function shownValues({ outputs }: Block): Set<string> {
  return new Set(outputs.map(({ expression }) => textOf(splitDefault(expression).value)));
}

/** In a grouped block a column can be shown only as a key, so it becomes one. */
export function showColumns(block: Block, columns: readonly Expression[]): Block {
  const shown = shownValues(block);
  const added = columns.filter((expression) => !shown.has(textOf(expression)));
  if (isGrouped(block)) return added.reduce(addGroupKey, block);
  return { ...block, outputs: [...block.outputs, ...added.map((expression) => ({ expression }))] };
}

export function hideColumns(block: Block, columns: readonly Expression[]): Block {
  const hidden = new Set(columns.map(textOf));
  function isKept(expression: Expression): boolean {
    return !hidden.has(textOf(splitDefault(expression).value));
  }
  const outputs = block.outputs.filter(({ expression }) => isKept(expression));
  if (isGrouped(block)) return settle({ ...block, outputs, groupBy: block.groupBy.filter(isKept) });
  if (outputs.length > 0) return settle({ ...block, outputs });
  if (block.outputs.length === 1) refuse("A result needs at least one column.");
  return settle({ ...block, outputs: block.outputs.slice(0, 1) });
}

export function removeOutput(block: Block, index: number): Block {
  if (block.outputs.length === 1 && !isGrouped(block)) refuse("A result needs at least one column.");
  const { value } = splitDefault(block.outputs[index].expression);
  const groupBy = block.groupBy.filter((key) => !same(splitDefault(key).value, value));
  return settle({ ...block, outputs: block.outputs.toSpliced(index, 1), groupBy });
}

export function moveOutput(block: Block, from: number, to: number): Block {
  return { ...block, outputs: block.outputs.toSpliced(from, 1).toSpliced(to, 0, block.outputs[from]) };
}

export function renameOutput(block: Block, index: number, name: string): Block {
  const output = namedOutput(block.outputs[index].expression, name === "" ? undefined : name);
  return { ...block, outputs: block.outputs.with(index, output) };
}

export function setDefault(
  block: Block,
  index: number,
  fallback: Expression | undefined,
  asText: boolean = false,
): Block {
  const { value } = splitDefault(block.outputs[index].expression);
  const first: Expression = asText ? { kind: "cast", operand: value, type: { kind: "string" } } : value;
  const expression = fallback ? call("coalesce", first, fallback) : value;
  const old = block.outputs[index];
  const sort = block.sort.map((item) => (same(item.expression, old.expression) ? { ...item, expression } : item));
  const groupBy = block.groupBy.map((key) => (same(key, old.expression) ? expression : key));
  const outputs = block.outputs.with(index, namedOutput(expression, outputName(old)));
  return withKeysFor({ ...block, outputs, groupBy, sort }, expression);
}

/** Keeps a new formula in a grouped block by grouping on it too. */
function withKeysFor(block: Block, expression: Expression): Block {
  if (!isGrouped(block) || isPerGroup(expression, block.groupBy)) return settle(block);
  if (hasAggregate(expression)) refuse("Beside a summary, a formula can use only the columns that are grouped by.");
  return settle({ ...block, groupBy: [...block.groupBy, expression] });
}

export function addOutput(block: Block, expression: Expression, wantedName: string): Block {
  const output = namedOutput(expression, freeName(wantedName, block.outputs.map(outputName)));
  return withKeysFor({ ...block, outputs: [...block.outputs, output] }, expression);
}

/** The filters, groups and sorts that use a computed column follow its formula. */
export function replaceOutput(block: Block, index: number, output: Output): Block {
  const old = block.outputs[index].expression;
  const isComputed = old.kind !== "column" && (columnsIn(old).length > 0 || hasAggregate(old));
  const follows = isComputed && hasAggregate(old) === hasAggregate(output.expression);
  const followed = follows
    ? mapExpressions(block, (each) => replaceParts(each, (part) => (same(part, old) ? output.expression : undefined)))
    : block;
  const outputs = block.outputs.with(index, namedOutput(output.expression, output.name));
  return withKeysFor({ ...followed, sources: block.sources, outputs }, output.expression);
}

export function addGroupKey(block: Block, key: Expression): Block {
  if (includes(block.groupBy, key)) return block;
  const groupBy = [...block.groupBy, key];
  // Keys come first, in the order they were chosen, under any name they had been given.
  const kept = block.outputs.filter(({ expression }) => isPerGroup(expression, groupBy));
  const isShown = kept.some(({ expression }) => same(splitDefault(expression).value, key) || same(expression, key));
  const firstSummary = kept.findIndex(({ expression }) => hasAggregate(expression));
  const outputs = isShown
    ? kept
    : kept.toSpliced(firstSummary < 0 ? kept.length : firstSummary, 0, { expression: key });
  return settle({ ...block, groupBy, outputs });
}

export function removeGroupKey(block: Block, index: number): Block {
  const groupBy = block.groupBy.toSpliced(index, 1);
  const outputs = block.outputs.filter(({ expression }) => isPerGroup(expression, groupBy));
  return settle({ ...block, groupBy, outputs });
}

export function ungroup(block: Block): Block {
  return settle({ ...block, groupBy: [], outputs: [] });
}
