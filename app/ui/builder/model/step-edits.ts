/** Edits that reach across steps. When a step's columns change, the steps that use it follow. */
import { isNested } from "../../../columns/types";
import type { Column, Expression } from "../../../sql/ast";
import { column } from "../../../sql/build";
import { freeName } from "../../../workspace/table-names";
import { type Block, type Design, refuse, type Source, type Stack, type Step, type TableShape } from "./design";
import {
  columnsIn,
  hasAggregate,
  isGrouped,
  mapColumns,
  mapExpressions,
  ROW_COUNT,
  renameCard,
  same,
  textOf,
} from "./expressions";
import { startWith } from "./join-edits";
import { aliasFor } from "./names";
import { addGroupKey, addOutput, settle, shownValues } from "./output-edits";
import { allOutputs, findPath, namedOutput, outputName, visibleSources, withDistinctNames } from "./scope";
import { bodyAt, isStepUsed, shapeOfStep } from "./steps";

/** Old column names to new ones. */
type Renames = ReadonlyMap<string, string>;

function renamesBetween(before: Block | Stack, after: Block | Stack): Renames {
  if (before.kind === "stack" || after.kind === "stack") return new Map();
  const byName = new Map(after.outputs.map((output) => [outputName(output), output]));
  const renames = new Map<string, string>();
  for (const [index, old] of before.outputs.entries()) {
    const namesake = byName.get(outputName(old));
    if (namesake && same(namesake.expression, old.expression)) continue;
    // Changing a summary changes its formula and its name at once, in the same place.
    const inPlace = before.outputs.length === after.outputs.length && !namesake ? after.outputs[index] : undefined;
    const isNewSummary = inPlace && hasAggregate(old.expression) && hasAggregate(inPlace.expression);
    const output =
      after.outputs.find(({ expression }) => same(expression, old.expression)) ?? (isNewSummary && inPlace);
    if (output) renames.set(outputName(old), outputName(output));
  }
  return renames;
}

/** A column that has become text has lost its fields. One of unknown type may still have them. */
function hasPath({ fields }: TableShape, [name, nested]: readonly string[]): boolean {
  const type = findPath(fields, [name])?.type;
  return type !== undefined && (nested === undefined || isNested(type) || type.kind === "void");
}

/** Points one card at a table with other columns. */
export function swapTable(block: Block, alias: string, table: TableShape, renames: Renames = new Map()): Block {
  const old = block.sources.find((source) => source.alias === alias) as Source;
  const shown = shownValues(block);
  const wasWhole = !isGrouped(block) && allOutputs([old]).every(({ expression }) => shown.has(textOf(expression)));
  function rename({ parts: [card, name, ...rest], parts }: Column): Column {
    return card === alias && renames.has(name) ? column(card, renames.get(name) ?? name, ...rest) : column(...parts);
  }
  function lostIn(expression: Expression): Column | undefined {
    return columnsIn(expression).find(({ parts: [card, ...path] }) => card === alias && !hasPath(table, path));
  }
  const sources = block.sources.map((source) => (source === old ? { ...source, table } : source));
  const next = mapExpressions({ ...block, sources }, (expression) => mapColumns(expression, rename));
  const needed = [...next.sources.flatMap(({ conditions }) => conditions), ...next.filters, ...next.groupBy];
  const lost = [...needed, ...next.groupFilters].map(lostIn).find((each) => each !== undefined);
  if (lost) refuse(`${lost.parts[1]} has to stay: a later join, filter or group uses it.`);

  const kept = next.outputs.filter(({ expression }) => !lostIn(expression));
  const known = new Set(old.table.fields.map(({ name }) => renames.get(name) ?? name));
  const fresh = wasWhole ? table.fields.filter(({ name }) => !known.has(name)) : [];
  const end = kept.findLastIndex(({ expression }) => expression.kind === "column" && expression.parts[0] === alias);
  const outputs = kept
    .toSpliced(end + 1, 0, ...allOutputs([{ alias, table: { ...table, fields: fresh } }]))
    .map(({ expression, name }) => namedOutput(expression, name));
  const swapped = { ...next, outputs, sort: next.sort.filter(({ expression }) => !lostIn(expression)) };
  return outputs.length > 0 ? swapped : settle(swapped);
}

function follow<T extends Block | Stack>(body: T, oldName: string, table: TableShape, renames: Renames): T {
  if (body.kind === "stack")
    return { ...body, tables: body.tables.map((each) => (each.name === oldName ? table : each)) };
  const users = body.sources.filter((source) => source.table.name === oldName);
  return users.reduce((block: Block, { alias }) => swapTable(block, alias, table, renames), body) as T;
}

function replaceStep(design: Design, position: number, { name, body }: Step): Design {
  const old = design.steps[position];
  if (body.kind === "block" && body.sources.length === 0)
    refuse("A step needs a table. Remove its card where it is used.");
  const step = { name, body: body.kind === "block" ? { ...body, outputs: withDistinctNames(body.outputs) } : body };
  const [table, renames] = [shapeOfStep(step), renamesBetween(old.body, step.body)];
  let next: Design = {
    ...design,
    steps: design.steps.with(position, step),
    result: follow(design.result, old.name, table, renames),
  };
  for (let later = next.steps.length - 1; later > position; later--) {
    const user = next.steps[later];
    const followed = follow(user.body, old.name, table, renames);
    if (followed !== user.body) next = replaceStep(next, later, { ...user, body: followed });
  }
  return next;
}

/** A step goes with its last card. */
function dropAbandoned(before: Design, after: Design): Design {
  const position = after.steps.findLastIndex(({ name }, index) => {
    const old = before.steps.findIndex((step) => step.name === name);
    return !isStepUsed(after, index) && (after.result.sources.length === 0 || (old >= 0 && isStepUsed(before, old)));
  });
  return position < 0 ? after : dropAbandoned(before, { ...after, steps: after.steps.toSpliced(position, 1) });
}

export function replaceBody(design: Design, position: number, body: Block | Stack): Design {
  const step = design.steps[position];
  return dropAbandoned(
    design,
    step ? replaceStep(design, position, { ...step, body }) : { ...design, result: body as Block },
  );
}

export function namesInUse(design: Design, loaded: readonly TableShape[]): string[] {
  return [...loaded, ...design.steps].map(({ name }) => name);
}

export function renameStep(design: Design, position: number, name: string): Design {
  return replaceStep(design, position, { ...design.steps[position], name });
}

/** Puts a new step just before the one at `position`, which `use` then changes to read it. */
export function insertStep(
  design: Design,
  position: number,
  { name, body }: Step,
  loaded: readonly TableShape[],
  use: (block: Block, table: TableShape) => Block,
): Design {
  const step = { name: freeName(name, namesInUse(design, loaded)), body };
  const block = use(bodyAt(design, position) as Block, shapeOfStep(step));
  return replaceBody({ ...design, steps: design.steps.toSpliced(position, 0, step) }, position + 1, block);
}

function startOn(table: TableShape): Block {
  return startWith({ table, alias: aliasFor(table.name, []) });
}

/** The result becomes a step, and a new result starts from it. */
export function resultAsTable(design: Design, loaded: readonly TableShape[]): Design {
  const { result } = design;
  const name = isGrouped(result) ? "summary" : result.sources.length > 1 ? "joined" : "selection";
  // Rows have no order inside WITH, so a sort moves to the new result, and stays only to say which rows a limit keeps.
  const outputs = withDistinctNames(result.outputs);
  const body = { ...result, outputs, sort: result.limit === undefined ? [] : result.sort };
  return insertStep(design, design.steps.length, { name, body }, loaded, (_, table) => {
    const next = startOn(table);
    const sort = result.sort.flatMap((item) => {
      const index = outputs.findIndex(({ expression }) => same(expression, item.expression));
      return index < 0 ? [] : [{ ...item, expression: next.outputs[index].expression }];
    });
    return { ...next, sort };
  });
}

/** Gives a card a step of its own. A grouped one starts with a row for each key that the block needs. */
export function prepareCard(
  design: Design,
  position: number,
  alias: string,
  purpose: "filtered" | "grouped",
  loaded: readonly TableShape[],
): Design {
  const block = bodyAt(design, position) as Block;
  const { table } = block.sources.find((source) => source.alias === alias) as Source;
  let body = startWith({ table, alias });
  if (purpose === "grouped") {
    const conditions = block.sources.flatMap((source) => source.conditions);
    const used = [...conditions, ...block.filters, ...block.groupBy, ...block.groupFilters].flatMap(columnsIn);
    const keys = used.filter(({ parts }) => parts[0] === alias).map(({ parts }) => column(alias, parts[1]));
    body = addOutput(keys.reduce(addGroupKey, body), ROW_COUNT, "row_count");
  }
  const step = { name: `${table.name}_${purpose}`, body: renameCard(body, alias, aliasFor(table.name, [])) };
  return insertStep(design, position, step, loaded, (user, prepared) => swapTable(user, alias, prepared));
}

/** The stack takes the place of the first card that it contains. Failing that, it waits to be joined. */
export function addStack(design: Design, position: number, body: Stack, loaded: readonly TableShape[]): Design {
  return insertStep(design, position, { name: "stacked", body }, loaded, (block, table) => {
    if (block.sources.length === 0) return startOn(table);
    const part = visibleSources(block.sources).find((source) =>
      body.tables.some(({ name }) => name === source.table.name),
    );
    if (!part) return block;
    const swapped = swapTable(block, part.alias, table);
    return block.sources.length > 1 ? swapped : renameCard(swapped, part.alias, aliasFor(table.name, []));
  });
}

/** For a step that nothing uses. */
export function removeStep(design: Design, position: number): Design {
  return dropAbandoned(design, { ...design, steps: design.steps.toSpliced(position, 1) });
}
