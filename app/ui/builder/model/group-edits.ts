/** What the Group panel does. Each first guess is one that the person can see and change at once. */
import { isNumeric } from "../../../columns/types";
import type { Expression } from "../../../sql/ast";
import { freeName } from "../../../workspace/table-names";
import type { Block } from "./design";
import { columnAt, columnsIn, includes, isGrouped, isPerRow, ROW_COUNT } from "./expressions";
import { isLikeAnId } from "./names";
import { addGroupKey, addOutput, replaceOutput, splitDefault } from "./output-edits";
import { guessType, nestedFields, outputName, visibleSources } from "./scope";
import { readSummary, type Summary, type SummaryName, summaryKind, summaryName, writeSummary } from "./summaries";

export function canSummarize(block: Block, kind: SummaryName, value: Expression): boolean {
  const type = guessType(value, block.sources);
  return !summaryKind(kind).needsNumbers || isNumeric(type) || type.kind === "void";
}

/** Adding up ids is never what is meant, so it passes over them, and over what is summarised already. */
export function likeliestValue(block: Block, kind: SummaryName): Expression | undefined {
  const shown = block.outputs.map(({ expression }) => expression);
  const columns = visibleSources(block.sources)
    .flatMap(({ alias, table }) => nestedFields(table.fields).map(({ path }) => columnAt({ alias, path })))
    .filter((value) => canSummarize(block, kind, value) && !includes(block.groupBy, value));
  const likely = columns.find(
    (value) => !isLikeAnId(outputName({ expression: value })) && !includes(shown, writeSummary({ kind, value })),
  );
  return likely ?? columns[0];
}

function withSummary(block: Block, summary: Summary, computedName?: string): Block {
  return addOutput(block, writeSummary(summary), summaryName(summary, computedName));
}

/** Counts the rows, and sums each computed number, whose formula the grouping would otherwise take away. */
function withFirstSummaries(before: Block, block: Block): Block {
  const numbers = before.outputs.filter(({ expression }) => {
    const isComputed = splitDefault(expression).value.kind !== "column" && columnsIn(expression).length > 0;
    const isNumber = isNumeric(guessType(expression, before.sources)) && isPerRow(expression);
    return isComputed && isNumber && !includes(block.groupBy, expression);
  });
  return numbers.reduce(
    (sofar, output) => withSummary(sofar, { kind: "sum", value: output.expression }, output.name),
    withSummary(block, { kind: "rows" }),
  );
}

export function groupOn(block: Block, key: Expression): Block {
  return isGrouped(block) ? addGroupKey(block, key) : withFirstSummaries(block, addGroupKey(block, key));
}

export function addSummary(block: Block): Block {
  if (!isGrouped(block)) return withFirstSummaries(block, block);
  const hasCount = block.outputs.some(({ expression }) => includes([ROW_COUNT], expression));
  const value = hasCount ? likeliestValue(block, "sum") : undefined;
  return withSummary(block, value ? { kind: "sum", value } : { kind: "rows" });
}

/** A name that the builder gave follows the summary; one that the person gave stays. */
export function setSummary(block: Block, index: number, summary: Summary): Block {
  const { expression, name = "" } = block.outputs[index];
  const old = readSummary(expression) ?? summary;
  const stem = summaryName(old, "");
  const keepsValue = old.value !== undefined && summary.value !== undefined && includes([old.value], summary.value);
  const fresh = summaryName(summary, keepsValue && name.startsWith(stem) ? name.slice(stem.length) : undefined);
  const others = block.outputs.toSpliced(index, 1).map(outputName);
  const isOwn = name !== "" && !name.startsWith(stem);
  return replaceOutput(block, index, {
    expression: writeSummary(summary),
    name: isOwn ? name : freeName(fresh, others),
  });
}
