/** Which pairs a table joined to itself gives. A column with a different value in every row tells the rows apart. */
import { isNested } from "../../../columns/types";
import type { Expression } from "../../../sql/ast";
import { binary, call, column } from "../../../sql/build";
import type { Block, Design, Source, TableShape } from "./design";
import { aliasesIn, includes, same, unqualified } from "./expressions";
import { setJoin, startWith } from "./join-edits";
import { keysOf } from "./join-keys";
import { aliasFor } from "./names";
import { addOutput } from "./output-edits";
import { joinScope, outputName } from "./scope";
import { insertStep, swapTable } from "./step-edits";
import { bodyAt } from "./steps";

export type Pairing = "all" | "notItself" | "once";

const OPERATORS = { notItself: "<>", once: "<" } as const;

/** The earlier card of the same table that this join is with. */
export function twinOf(block: Block, index: number): Source | undefined {
  const { table, conditions } = block.sources[index];
  const named = conditions.flatMap(aliasesIn);
  return joinScope(block.sources, index)
    .slice(0, -1)
    .findLast((each) => each.table.name === table.name && (named.length === 0 || named.includes(each.alias)));
}

/** Whether the keys read the same from both ends. Only then does every pair come with its mirror image. */
export function isSymmetric(block: Block, index: number): boolean {
  const keys = keysOf(block.sources[index].conditions);
  return (
    twinOf(block, index) !== undefined &&
    keys.every(({ left, right }) => same(unqualified(left), unqualified(right[0])))
  );
}

function pairCondition(block: Block, index: number, id: string, pairing: keyof typeof OPERATORS): Expression {
  const twin = twinOf(block, index) as Source;
  return binary(column(twin.alias, id), OPERATORS[pairing], column(block.sources[index].alias, id));
}

export function pairingOf(block: Block, index: number, id: string): Pairing {
  const { conditions } = block.sources[index];
  return (
    (["once", "notItself"] as const).find((each) => includes(conditions, pairCondition(block, index, id, each))) ??
    "all"
  );
}

/** A row whose only partner was itself is no pair, so asking for pairs also drops the rows without one. */
export function setPairing(block: Block, index: number, id: string, pairing: Pairing): Block {
  const source = block.sources[index];
  const current = pairingOf(block, index, id);
  const others = source.conditions.filter(
    (each) => current === "all" || !same(each, pairCondition(block, index, id, current)),
  );
  if (pairing === "all") return setJoin(block, index, others.length > 0 ? source.kind : "cross", others);
  const kind = source.kind === "cross" || (source.kind === "left" && current === "all") ? "inner" : source.kind;
  return setJoin(block, index, kind, [...others, pairCondition(block, index, id, pairing)]);
}

/** For a table without such a column: numbers its rows in a step. Rows that tie in the order are equal, so it is stable. */
export function pairNumberedRows(
  design: Design,
  position: number,
  index: number,
  pairing: Pairing,
  loaded: readonly TableShape[],
): Design {
  const block = bodyAt(design, position) as Block;
  const { table, alias } = block.sources[index];
  const card = { table, alias: aliasFor(table.name, []) };
  const orderBy = table.fields
    .filter(({ type }) => !isNested(type))
    .map(({ name }) => ({ expression: column(card.alias, name) }));
  const body = addOutput(startWith(card), { ...call("row_number"), over: { kind: "window", orderBy } }, "row_id");
  const id = outputName(body.outputs[body.outputs.length - 1]);
  return insertStep(design, position, { name: `${table.name}_numbered`, body }, loaded, (user, numbered) => {
    const aliases = [(twinOf(user, index) as Source).alias, alias];
    return setPairing(
      aliases.reduce((each, name) => swapTable(each, name, numbered), user),
      index,
      id,
      pairing,
    );
  });
}
