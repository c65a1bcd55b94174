/**
 * Mends a sum over rows that a join repeats. The table that does the repeating is grouped first, to one row for each
 * key, and its own aggregates are computed in two rounds: a sum of sums, a sum of counts, the lowest of the lowest.
 */
import type { Side } from "../../../match/report-types";
import type { Call, Expression } from "../../../sql/ast";
import { binary, call, column } from "../../../sql/build";
import type { Block, Design, Output, Source, TableShape } from "./design";
import {
  aliasesIn,
  findParts,
  includes,
  isAggregate,
  mapExpressions,
  numberLiteral,
  ROW_COUNT,
  renameCard,
  replaceParts,
  same,
} from "./expressions";
import { startWith } from "./join-edits";
import { keysOf } from "./join-keys";
import { aliasFor } from "./names";
import { namedOutput, outputName, visibleSources, withDistinctNames } from "./scope";
import { insertStep } from "./step-edits";
import { bodyAt } from "./steps";
import { readSummary, summaryName } from "./summaries";

/** The card that repeats the rows of the other side. The left side of a later join is several cards, not one. */
function repeaterOf(block: Block, index: number, repeatedSide: Side): Source | undefined {
  return repeatedSide === "left" ? block.sources[index] : index === 1 ? block.sources[0] : undefined;
}

/** Undefined for an aggregate that two rounds cannot compute. `partial` gives the step's column for a first round. */
function secondRound(
  aggregate: Call,
  partial: (first: Expression) => Expression,
  mayBeMissing: boolean,
): Expression | undefined {
  const { name, distinct } = aggregate;
  if (distinct) return undefined;
  if (same(aggregate, ROW_COUNT)) {
    // Where an outer join found no partner, there is still one row.
    const rows = mayBeMissing ? call("coalesce", partial(aggregate), numberLiteral(1)) : partial(aggregate);
    return call("coalesce", call("sum", rows), numberLiteral(0));
  }
  if (name === "count") return call("coalesce", call("sum", partial(aggregate)), numberLiteral(0));
  if (name === "sum" || name === "min" || name === "max") return call(name, partial(aggregate));
  if (name !== "avg") return undefined;
  const [total, count] = ["sum", "count"].map((each) => call("sum", partial({ ...aggregate, name: each })));
  return binary(total, "/", count);
}

/** Undefined where grouping first would change the other answers. */
export function groupFirst(
  design: Design,
  position: number,
  index: number,
  repeatedSide: Side,
  loaded: readonly TableShape[],
): Design | undefined {
  const block = bodyAt(design, position) as Block;
  const repeater = repeaterOf(block, index, repeatedSide);
  const { conditions } = block.sources[index];
  const keys = keysOf(conditions).filter(({ test }) => test !== "similar");
  const hasOnlyKeys = keys.length === conditions.length && conditions.every(({ kind }) => kind !== "logical");
  if (!repeater || !visibleSources(block.sources).includes(repeater) || keys.length === 0 || !hasOnlyKeys)
    return undefined;
  const { alias, table } = repeater;
  function isOwn(expression: Expression): boolean {
    const aliases = aliasesIn(expression);
    return aliases.length === 1 && aliases[0] === alias;
  }
  const padding = repeater === block.sources[index] ? "left" : "right";
  const mayBeMissing = block.sources.some(
    ({ kind }, at) =>
      (at === index && kind === padding) || (at >= index && kind === "full") || (at > index && kind === "right"),
  );
  const pushed = mayBeMissing ? [] : block.filters.filter(isOwn);
  const rest = { ...block, filters: block.filters.filter((filter) => !pushed.includes(filter)) };

  // Everything of the repeater that the block uses: whole keys and groups, lone columns, and first rounds.
  const wholes = [...keys.flatMap(({ left, right }) => [left, right[0]]), ...block.groupBy].filter(isOwn);
  const inner: Expression[] = [];
  let isPossible = true;
  function fromStep(expression: Expression): Expression {
    if (!includes(inner, expression)) inner.push(expression);
    const names = withDistinctNames(inner.map(nameInStep)).map(outputName);
    return column(alias, names[inner.findIndex((each) => same(each, expression))]);
  }
  function rewrite(part: Expression): Expression | undefined {
    if (!isAggregate(part)) {
      // A formula to group by must see the NULLs of a missing partner, so then it stays outside the step.
      const isKey = includes(wholes, part) && !(mayBeMissing && includes(block.groupBy, part));
      return isKey || (part.kind === "column" && isOwn(part)) ? fromStep(part) : undefined;
    }
    if (!aliasesIn(part).includes(alias) && !same(part, ROW_COUNT)) return part;
    const isPlain = same(part, ROW_COUNT) || (isOwn(part) && (!mayBeMissing || part.args[0].kind === "column"));
    const rewritten = isPlain ? secondRound(part, fromStep, mayBeMissing) : undefined;
    isPossible &&= rewritten !== undefined;
    return rewritten ?? part;
  }
  const outer = mapExpressions(rest, (expression) => replaceParts(expression, rewrite));
  const groupBy = inner.filter((each) => !isAggregate(each));
  // A key that is neither joined nor grouped on would go on repeating rows.
  const allowed = [...wholes, ...block.groupBy.flatMap((key) => findParts(key, (part) => part.kind === "column"))];
  if (!isPossible || groupBy.some((key) => !includes(allowed, key))) return undefined;

  const outputs = withDistinctNames(inner.map(nameInStep));
  const body = renameCard(
    { ...startWith({ table, alias }), outputs, filters: pushed, groupBy },
    alias,
    aliasFor(table.name, []),
  );
  return insertStep(design, position, { name: `${table.name}_grouped`, body }, loaded, (_, grouped) => ({
    ...outer,
    sources: outer.sources.map((source) => (source.alias === alias ? { ...source, table: grouped } : source)),
    outputs: outer.outputs.map((output, at) =>
      same(output.expression, block.outputs[at].expression)
        ? output
        : namedOutput(output.expression, outputName(block.outputs[at])),
    ),
  }));
}

function nameInStep(expression: Expression): Output {
  const summary = readSummary(expression);
  if (summary) return { expression, name: summaryName(summary) };
  const [first] = findParts(expression, (part) => part.kind === "column");
  return expression.kind === "column" ? { expression } : { expression, name: first?.parts.at(-1) };
}

/** Whether the repeater has one row for each key and group already, so that no group takes in a row twice. */
export function isGroupedFirst(design: Design, position: number, index: number, repeatedSide: Side): boolean {
  const block = bodyAt(design, position) as Block;
  const repeater = repeaterOf(block, index, repeatedSide);
  const step = design.steps.find(({ name }) => name === repeater?.table.name)?.body;
  if (!repeater || step?.kind !== "block" || step.groupBy.length === 0) return false;
  const keys = keysOf(block.sources[index].conditions).flatMap(({ left, right }) => [left, right[0]]);
  return step.groupBy.every((key) => {
    const output = step.outputs.find(({ expression }) => same(expression, key));
    return output !== undefined && includes([...keys, ...block.groupBy], column(repeater.alias, outputName(output)));
  });
}
