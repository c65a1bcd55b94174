import type { Arena } from "../../columns/arena";
import { countNulls, intersectValidity } from "../../columns/bitmap";
import { measureBounds } from "../../columns/column-facts";
import type { Bounds, ColumnFacts } from "../../columns/table";
import { flatten, take, takeFixed } from "../../columns/take";
import { INT } from "../../columns/types";
import { ALL_VALID, type FixedVector, type Pointer, type TextVector, type Vector } from "../../columns/vector";
import type { Execution } from "../execution";
import { asIntegers } from "../keys/digits";
import { encodeKeys } from "../keys/encode-keys";
import { buildKeyIndex, findLeaders, type KeyIndex } from "../keys/key-index";
import { chooseKeyLayout, type KeyColumn, type KeyLayout } from "../keys/key-layout";
import type { NewArena } from "../pipeline/operator";

export interface BuildKey {
  readonly vector: Vector;
  readonly facts?: ColumnFacts;
  readonly nullSafe: boolean;
}

/**
 * From a join key to the leader among the build rows that have it. Text with a dictionary is first looked up in that
 * and replaced by its code, so that it packs as integers do. Rows with a NULL key are not indexed, unless the key is
 * null-safe, so a NULL on the probe side finds nothing by itself.
 */
export interface KeyLookup {
  /** By key column. */
  readonly textIndexes: readonly (KeyIndex | undefined)[];
  /** Absent where the key is one column of plain text, whose own index is then `index`. */
  readonly layout?: KeyLayout;
  readonly index: KeyIndex;
  readonly keyCount: number;
  /** By key column: plain text that the index leaves out, since the other columns alone find the one candidate. */
  readonly checkedTexts?: readonly (Vector | undefined)[];
}

interface NumberedKey extends KeyColumn {
  readonly vector: Vector;
  readonly textIndex?: KeyIndex;
}

const MEASURED_KINDS: ReadonlySet<string> = new Set(["int", "bigint", "date", "timestamp"]);

export async function buildKeyLookup(
  keys: readonly BuildKey[],
  rowCount: number,
  probeRows: number,
  execution: Execution,
): Promise<KeyLookup> {
  const { job } = execution;
  const [first] = keys;
  if (keys.length === 1 && isPlainText(first)) {
    const built = await buildKeyIndex(first.vector as TextVector, undefined, execution);
    return { ...built, textIndexes: [built.index] };
  }
  const nullable = keys.filter(({ nullSafe }) => !nullSafe).map(({ vector }) => vector.validity);
  const build = { rowCount, probeRows, validity: intersectValidity(nullable, rowCount, job.arena) };
  const others = keys.filter((key) => !isPlainText(key));
  if (others.length < keys.length && others.some(({ facts }) => (facts?.distinctCount ?? 0) >= 0.9 * rowCount)) {
    const lookup = await indexColumns(others, build, execution);
    if (lookup.keyCount === rowCount - countNulls(lookup.index.keys, job.heap))
      return { ...lookup, checkedTexts: keys.map((key) => (isPlainText(key) ? key.vector : undefined)) };
  }
  return indexColumns(keys, build, execution);
}

function isPlainText({ vector, nullSafe }: BuildKey): boolean {
  return vector.layout === "text" && !nullSafe;
}

async function indexColumns(
  keys: readonly BuildKey[],
  { rowCount, probeRows, validity }: { rowCount: number; probeRows: number; validity: Pointer },
  execution: Execution,
): Promise<KeyLookup> {
  const { arena } = execution.job;
  const numbered: NumberedKey[] = [];
  for (const key of keys) numbered.push(await numberKey(key, execution));
  // A sparse array is worth clearing if many rows will probe it.
  const layout = chooseKeyLayout(
    numbered,
    execution.tuning.directSlotsPerRow * Math.max(1024, rowCount, Math.min(probeRows / 8, 2 ** 20)),
  );
  const encoded = encodeKeys(
    layout,
    numbered.map(({ vector }) => vector),
    rowCount,
    arena,
  );
  const built = await buildKeyIndex(
    { ...encoded, validity },
    layout.kind === "slots" ? layout.slotCount : undefined,
    execution,
  );
  return { ...built, layout, textIndexes: numbered.map(({ textIndex }) => textIndex) };
}

async function numberKey({ vector, facts }: BuildKey, execution: Execution): Promise<NumberedKey> {
  const { arena } = execution.job;
  const { type } = vector;
  const within = (bounds?: Bounds): ColumnFacts => ({ nullCount: 0, distinctCount: vector.length, bounds });
  if (vector.layout === "dictionary") {
    const { index } = await buildKeyIndex(vector.dictionary, undefined, execution);
    const codes = within({ min: 0n, max: BigInt(vector.dictionary.length - 1) });
    return { vector: asIntegers(vector, arena), type: INT, facts: codes, textIndex: index };
  }
  if (!MEASURED_KINDS.has(type.kind)) return { vector, type };
  return { vector, type, facts: within(facts?.bounds ?? measureBounds([vector as FixedVector], arena)) };
}

function numbers({ length, validity }: Vector, values: Pointer): FixedVector {
  return { layout: "fixed", type: INT, length, validity, values };
}

type LeaderFinder = (keys: readonly Vector[], count: number, scratch: Arena) => Pointer;

/** Gives a function from a batch's key columns to each row's leader, or -1. */
export function createLeaderFinder(lookup: KeyLookup, newArena: NewArena): LeaderFinder {
  const findIndexed = createIndexSearch(lookup, newArena);
  const { checkedTexts } = lookup;
  if (!checkedTexts) return findIndexed;
  return (keys: readonly Vector[], count: number, scratch: Arena): Pointer => {
    const indexed = keys.filter((_, column) => !checkedTexts[column]);
    const leaders = findIndexed(indexed, count, scratch);
    for (const [column, text] of checkedTexts.entries()) if (text) dropUnequal(leaders, text, keys[column], scratch);
    return leaders;
  };
}

function dropUnequal(leaders: Pointer, buildText: Vector, probeText: Vector, scratch: Arena): void {
  const { length: count, validity } = probeText;
  const candidates = take(buildText, { rows: leaders, count, hasMissing: true }, scratch) as TextVector;
  const { offsets, bytes } = flatten(probeText, scratch) as TextVector;
  if (validity !== ALL_VALID) scratch.kernels.markNullsMissing(leaders, validity, count);
  scratch.kernels.markUnequalTextsMissing(leaders, candidates.offsets, candidates.bytes, offsets, bytes, count);
}

function createIndexSearch(lookup: KeyLookup, newArena: NewArena): LeaderFinder {
  const { layout, index } = lookup;
  const translators = lookup.textIndexes.map((textIndex) => textIndex && createTranslator(textIndex, newArena()));
  return (keys: readonly Vector[], count: number, scratch: Arena): Pointer => {
    const numbered = keys.map((key, column) => translators[column]?.(key, scratch) ?? key);
    if (layout) return findLeaders(index, encodeKeys(layout, numbered, count, scratch), scratch);
    const { values, validity } = numbered[0] as FixedVector;
    if (validity !== ALL_VALID) scratch.kernels.markNullsMissing(values, validity, count);
    return values;
  };
}

/** Looks text up once per row, or once per entry where it has a dictionary. */
function createTranslator(index: KeyIndex, arena: Arena): (text: Vector, scratch: Arena) => FixedVector {
  let translated: { dictionary: TextVector; leaders: Pointer } | undefined;
  return (text: Vector, scratch: Arena): FixedVector => {
    if (text.layout !== "dictionary") return numbers(text, findLeaders(index, text as TextVector, scratch));
    const { dictionary } = text;
    if (translated?.dictionary !== dictionary) {
      arena.reset();
      translated = { dictionary, leaders: findLeaders(index, dictionary, arena) };
    }
    return numbers(text, takeFixed(4, translated.leaders, { rows: text.codes, count: text.length }, scratch));
  };
}
