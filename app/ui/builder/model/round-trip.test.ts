import fc from "fast-check";
import { expect, test } from "vitest";
import { isNested, isNumeric } from "../../../columns/types";
import { MortiseError } from "../../../errors";
import { FIX_STEPS } from "../../../match/fix-steps";
import { bindQuery } from "../../../plan/bind/bind-query";
import { createCatalog } from "../../../plan/catalog";
import { call } from "../../../sql/build";
import { parseQuery } from "../../../sql/parser";
import { KIND_WORDS } from "../join-words";
import { EMPTY_BLOCK } from "./design";
import { columnAt, hasAggregate, isGrouped, numberLiteral, ROW_COUNT, stringLiteral, textOf } from "./expressions";
import { addSummary, groupOn } from "./group-edits";
import { groupFirst } from "./group-first";
import { addCard, connect, removeCard, setJoin } from "./join-edits";
import { setEmptyKeysMatch, setKeySteps } from "./join-keys";
import { layoutKey, orient } from "./layout";
import { aliasFor } from "./names";
import * as outputs from "./output-edits";
import { fromLines, readRule, toLines, writeRule } from "./rules";
import { guessType, nestedFields, visibleSources } from "./scope";
import { pairNumberedRows, twinOf } from "./self-join";
import { addStack, prepareCard, renameStep, replaceBody, resultAsTable } from "./step-edits";
import { bodyAt, tablesAt } from "./steps";
import { writeSummary } from "./summaries";
import { designOf, TABLES } from "./testing";
import { writeDesign } from "./write-design";

const CATALOG = createCatalog(TABLES.map((table) => ({ ...table, rowCount: 9, facts: table.fields.map(() => ({})) })));
const NAMES = ["name", "total", "id", "select", "First Name", "it's `odd`", "e", "1", "all", "employees"];
const TEXTS = ["x", "it's", "100%", "a_b", "back\\slash", "$" + "{var}", "-- no comment", "é\u00a0é"];
const TESTS = ["=", "<=>", "<>", "<", "isNot", "similar", "between", "oneOf", "contains", "endsWith", "empty"];

/** One edit that the page offers, chosen by `pick`. Undefined where there is nothing to apply it to. */
function randomEdit(design, pick) {
  const position = pick([...design.steps.keys(), design.steps.length, design.steps.length]);
  const block = bodyAt(design, position);
  const tables = tablesAt(design.steps, position, TABLES);
  const put = (body) => replaceBody(design, position, body);
  if (block.kind === "stack") return put({ ...block, labelled: !block.labelled, distinct: pick([true, false]) });
  const table = pick(tables);
  const fresh = { table, alias: aliasFor(table.name, block.sources) };
  if (block.sources.length === 0) return put(addCard(block, fresh));

  const cards = visibleSources(block.sources);
  const card = pick(cards);
  const columnsOf = ({ table: { fields }, alias }, test) =>
    nestedFields(fields).flatMap(({ path, type }) => (test(type) ? [columnAt({ alias, path })] : []));
  const column = pick(columnsOf(card, (type) => !isNested(type)));
  const text = pick(columnsOf(card, ({ kind }) => kind === "string"));
  const number = pick(columnsOf(card, isNumeric));
  const output = pick([...block.outputs.keys()]);
  const index = pick([...block.sources.keys()].slice(1));
  const join = block.sources[index];
  const joinTo = (other) => {
    const partner = column && pick(columnsOf(other, ({ kind }) => kind === guessType(column, cards).kind));
    return partner && put(connect(block, card, other, [[column, partner]]));
  };
  const textRule = () => {
    const test = pick(TESTS);
    const value = stringLiteral(pick(TEXTS));
    const right = { similar: [value, numberLiteral(2)], between: [value, value], empty: [] }[test] ?? [value];
    const condition = writeRule({ left: text, test, right });
    expect(readRule(condition)).toEqual({ left: text, test, right });
    return { condition, link: pick(["and", "or"]) };
  };

  return pick([
    () => joinTo(fresh),
    () => joinTo(fresh),
    () => joinTo({ table: card.table, alias: aliasFor(card.table.name, block.sources) }),
    () => joinTo(pick(cards)),
    () => put(addCard(block, fresh)),
    () => put(removeCard(block, pick(block.sources).alias)),
    () => join && put(setJoin(block, index, pick(Object.keys(KIND_WORDS)), join.conditions)),
    () => join && put(setJoin(block, index, pick(["anti", "rightAnti"]), join.conditions)),
    () => join && put(setJoin(block, index, join.kind, setEmptyKeysMatch(join.conditions, pick([true, false])))),
    () => join && put(setJoin(block, index, join.kind, setKeySteps(join.conditions, [pick(FIX_STEPS)], block.sources))),
    () => join && twinOf(block, index) && pairNumberedRows(design, position, index, "once", TABLES),
    () => join && groupFirst(design, position, index, pick(["left", "right"]), TABLES),
    () => column && put(outputs.showColumns(block, [column])),
    () => column && put(outputs.hideColumns(block, [column])),
    () => put(outputs.removeOutput(block, output)),
    () => put(outputs.moveOutput(block, output, 0)),
    () => put(outputs.renameOutput(block, output, pick(NAMES))),
    () => put(outputs.setDefault(block, output, stringLiteral(pick(TEXTS)), true)),
    () => text && put(outputs.addOutput(block, call("upper", text), pick(NAMES))),
    () => put(outputs.addOutput(block, numberLiteral(7), pick(NAMES))),
    () => column && put(groupOn(block, column)),
    () => block.groupBy.length > 0 && put(outputs.removeGroupKey(block, 0)),
    () => put(addSummary(block)),
    () =>
      number &&
      put(
        outputs.addOutput(
          block,
          writeSummary({ kind: pick(["sum", "average", "different"]), value: number }),
          pick(NAMES),
        ),
      ),
    () =>
      isGrouped(block) &&
      put({ ...block, groupFilters: [writeRule({ left: ROW_COUNT, test: ">", right: [numberLiteral(1)] })] }),
    () => put(outputs.ungroup(block)),
    () => text && put({ ...block, filters: fromLines([...toLines(block.filters), textRule()]) }),
    () => put(outputs.settle({ ...block, distinct: !block.distinct })),
    () => {
      const { expression } = block.outputs[output];
      const isSortable = expression.kind === "column" || hasAggregate(expression) || expression.kind === "call";
      return (
        isSortable && put({ ...block, sort: [...block.sort, { expression, descending: pick([true, undefined]) }] })
      );
    },
    () => put({ ...block, limit: pick([0, 10, undefined]) }),
    () => prepareCard(design, position, pick(block.sources).alias, pick(["filtered", "grouped"]), TABLES),
    () => resultAsTable(design, TABLES),
    () => design.steps[position] && renameStep(design, position, `step ${design.steps.length} ${position}`),
    () =>
      addStack(
        design,
        position,
        { kind: "stack", tables: [TABLES[0], pick(TABLES.slice(1))], distinct: false, labelled: false },
        TABLES,
      ),
  ])();
}

/** Cards from left to right in the order of their joins, as the canvas puts them. */
function layoutOf(design) {
  const blocks = [...design.steps, { body: design.result }];
  return Object.fromEntries(
    blocks.flatMap(({ name, body }) =>
      (body.sources ?? []).map(({ alias }, index) => [layoutKey(name, alias), [index, 0]]),
    ),
  );
}

function comparable(design) {
  const isExpression = (key) => ["conditions", "filters", "groupBy", "groupFilters"].includes(key);
  return JSON.parse(
    JSON.stringify(design, (key, value) => {
      if (key === "span") return undefined;
      return key === "expression" ? textOf(value) : isExpression(key) ? value.map(textOf) : value;
    }),
  );
}

test("whatever is built comes back from its SQL unchanged, and that SQL is valid", () => {
  const choices = fc.array(fc.array(fc.nat(), { minLength: 24, maxLength: 24 }), {
    minLength: 4,
    maxLength: 14,
    size: "max",
  });
  fc.assert(
    fc.property(choices, (edits) => {
      let design = { preamble: "-- A note", steps: [], result: EMPTY_BLOCK };
      for (const numbers of edits) {
        let used = 0;
        try {
          design = randomEdit(design, (list) => list[numbers[used++ % numbers.length] % list.length]) || design;
        } catch (error) {
          if (!(error instanceof MortiseError)) throw error;
        }
        const sql = writeDesign(design);
        const reread = orient(designOf(sql), layoutOf(design));
        expect(comparable(reread), sql).toEqual(comparable(design));
        expect(writeDesign(reread)).toBe(sql);
        if (design.result.sources.length > 0) expect(() => bindQuery(parseQuery(sql), CATALOG), sql).not.toThrow();
      }
    }),
    { endOnFailure: true, seed: 3, numRuns: 150 },
  );
});
