import type { Arena } from "../../columns/arena";
import { countNulls, intersectValidity } from "../../columns/bitmap";
import { byteWidth, fitsWord, INT } from "../../columns/types";
import { ALL_VALID, type FixedVector, type Pointer, type TextVector, type Vector } from "../../columns/vector";
import type { Inequality } from "../../plan/join-condition";
import type { Execution } from "../execution";
import { asIntegers, WORD_VALUES } from "../keys/digits";
import { type GroupedRows, groupRows } from "../keys/group-rows";
import { ownLeaders } from "../keys/key-index";
import { serialize } from "../keys/serialize";
import { sortGroups } from "../sort/sort-groups";
import { type BuildKey, buildKeyLookup, type KeyLookup } from "./key-lookup";

/**
 * The build side, arranged so that the candidates of any probe row are one range of positions.
 * With unique keys and no range, a row's position is its number. Otherwise rows are laid out by leader, and sorted
 * within a key by the range's expression. A join without keys has one key, which all rows share.
 */
export interface JoinTable {
  readonly lookup: KeyLookup;
  /** Its groups are numbered by leader. */
  readonly grouped?: GroupedRows;
  /** The range's expression: as words by position, or serialized by row where it does not fit a word. */
  readonly sorted?: Pointer | TextVector;
  /** The second bound's expression by position: see wasm-kernels/join/max-tree.ts. */
  readonly tree?: { readonly nodes: Pointer; readonly leaves: number };
}

export interface JoinTableInput {
  readonly rowCount: number;
  readonly probeRows: number;
  readonly keys: readonly BuildKey[];
  readonly range?: Vector;
  readonly second?: { readonly vector: Vector; readonly operator: Inequality };
}

export function isUpperBound(operator: Inequality): boolean {
  return operator === "<" || operator === "<=";
}

/** The values as u64 words in the same order, or in the reverse one. */
export function orderWords(vector: Vector, reversed: boolean, arena: Arena): Pointer {
  const { type, values, length } = asIntegers(vector, arena);
  const words = arena.allocate(length * 8);
  arena.kernels.packWords(
    byteWidth(type),
    values,
    ALL_VALID,
    reversed ? -1n : 0n,
    -(2n ** 63n),
    WORD_VALUES - 1n,
    0n,
    0n,
    length,
    words,
  );
  return words;
}

/** Also gives each build row's leader, if it had to find them. */
export async function buildJoinTable(
  input: JoinTableInput,
  execution: Execution,
): Promise<{ table: JoinTable; leaders?: Pointer }> {
  const { job } = execution;
  const { arena } = job;
  const { rowCount, range, second } = input;
  const lookup = await buildKeyLookup(input.keys, rowCount, input.probeRows, execution);
  const indexedRows = rowCount - countNulls(lookup.index.keys, job.heap);
  if (lookup.keyCount === indexedRows && !range) return { table: { lookup } };

  const leaders = await ownLeaders(lookup.index, execution);
  const validity = intersectValidity(
    [range?.validity ?? ALL_VALID, second?.vector.validity ?? ALL_VALID],
    rowCount,
    arena,
  );
  const groups: FixedVector = { layout: "fixed", type: INT, length: rowCount, validity, values: leaders };
  const grouped = await job.perform(groupRows(groups, rowCount, arena));
  const sorted = range && (await sortByRange(grouped, range, execution));
  const tree =
    second &&
    buildTree(orderWords(second.vector, isUpperBound(second.operator), arena), grouped.members, rowCount, arena);
  return { table: { lookup, grouped, sorted, tree }, leaders };
}

async function sortByRange(grouped: GroupedRows, range: Vector, execution: Execution): Promise<Pointer | TextVector> {
  const { arena } = execution.job;
  if (fitsWord(range.type))
    return sortGroups(grouped, range.length, { columns: [orderWords(range, false, arena)] }, execution);
  const text = serialize([range], range.length, arena);
  await sortGroups(grouped, range.length, { columns: [], text }, execution);
  return text;
}

function buildTree(words: Pointer, members: Pointer, rowCount: number, arena: Arena): JoinTable["tree"] {
  const leaves = 2 ** Math.ceil(Math.log2(rowCount + 1));
  const nodes = arena.allocateZeroed(leaves * 16);
  arena.kernels.takeFixed(8, words, members, rowCount, nodes + leaves * 8);
  arena.kernels.buildMaxTree(nodes, leaves);
  return { nodes, leaves };
}

export function describeJoinTable({ lookup, grouped, sorted, tree }: JoinTable, keyCount: number): string {
  const finding =
    keyCount === 0
      ? []
      : [lookup.index.direct ? "direct array" : "hash table", grouped ? "rows grouped by key" : "unique keys"];
  const parts = [...finding, ...(sorted ? ["sorted range"] : []), ...(tree ? ["interval tree"] : [])];
  return parts.join(", ") || "every pair";
}
