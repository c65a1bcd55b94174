import type { Bounds, ColumnFacts } from "../../columns/table";
import type { DataType } from "../../columns/types";
import { radixOf, typeBounds, WORD_VALUES } from "./digits";

export interface KeyDigit {
  /** Which of the key's columns this is. */
  readonly column: number;
  readonly bounds: Bounds;
}

/**
 * How a key of one or more columns is encoded, cheapest first.
 * - `slots`: it has so few possible values that they index an array. Days 1 to 31 and a flag make 33 × 4 slots.
 * - `word`: its digits fit 64 bits.
 * - `raw`: it is one column of 64-bit integers without NULL, used as it is.
 * - `text`: it is one column of text without NULL, used as it is.
 * - `bytes`: the words that its digits fill and the remaining columns are serialized.
 */
export type KeyLayout =
  | { readonly kind: "slots"; readonly digits: readonly KeyDigit[]; readonly slotCount: number }
  | { readonly kind: "word"; readonly digits: readonly KeyDigit[] }
  | { readonly kind: "raw" | "text" }
  | { readonly kind: "bytes"; readonly words: readonly (readonly KeyDigit[])[]; readonly others: readonly number[] };

export interface KeyColumn {
  readonly type: DataType;
  readonly facts?: ColumnFacts;
}

const MAX_SLOTS = 2 ** 27;

export function chooseKeyLayout(columns: readonly KeyColumn[], maxSlots: number): KeyLayout {
  const words: KeyDigit[][] = [[]];
  const others: number[] = [];
  for (const [column, key] of columns.entries()) {
    const bounds = digitBounds(key);
    if (!bounds || radixOf(bounds) > WORD_VALUES) {
      others.push(column);
      continue;
    }
    const word = words.find((digits) => possibleValues(digits) * radixOf(bounds) <= WORD_VALUES);
    if (word) word.push({ column, bounds });
    else words.push([{ column, bounds }]);
  }
  if (words.length === 1 && others.length === 0) {
    const [digits] = words;
    const slotCount = Number(possibleValues(digits));
    return slotCount <= Math.min(maxSlots, MAX_SLOTS) ? { kind: "slots", digits, slotCount } : { kind: "word", digits };
  }
  const [first] = columns;
  if (columns.length === 1 && first.type.kind === "string" && first.facts?.nullCount === 0) return { kind: "text" };
  return { kind: "bytes", words: words.filter((digits) => digits.length > 0), others };
}

/** For a grouping, whose facts hold for every row that it will meet. A join's hold only for one side. */
export function chooseGroupLayout(columns: readonly KeyColumn[], maxSlots: number): KeyLayout {
  const layout = chooseKeyLayout(columns, maxSlots);
  const isRaw = ({ type, facts }: KeyColumn): boolean =>
    (type.kind === "bigint" || type.kind === "timestamp") && facts?.nullCount === 0;
  return layout.kind !== "slots" && columns.length === 1 && isRaw(columns[0]) ? { kind: "raw" } : layout;
}

function digitBounds({ type, facts }: KeyColumn): Bounds | undefined {
  if (facts?.dictionary) return { min: 0n, max: BigInt(facts.dictionary.length - 1) };
  return facts?.bounds ?? typeBounds(type);
}

export function possibleValues(digits: readonly KeyDigit[]): bigint {
  return digits.reduce((product, { bounds }) => product * radixOf(bounds), 1n);
}
