import type { Value } from "../../../columns/types";
import { MortiseError } from "../../../errors";
import { byRow, byRowWithNulls } from "../row-function";
import type { Implementations } from "../step";
import { compareValues, valueKey } from "./compare-values";
import { badArgument } from "./describe-value";

type List = readonly Value[];

const MAX_REPEATS = 10_000_000;

function positionOf(list: List, value: Value): number {
  return list.findIndex((element) => compareValues(element, value) === 0);
}

function distinct(list: List): List {
  const seen = new Set<Value>();
  return list.filter((element) => seen.size < seen.add(valueKey(element)).size);
}

function filterBy(list: List, other: List, present: boolean): List {
  const keys = new Set(other.map(valueKey));
  return distinct(list).filter((element) => keys.has(valueKey(element)) === present);
}

function withoutNulls(list: List): List {
  return list.filter((element) => element !== null);
}

function sorted(list: List): List {
  return list.toSorted(compareValues);
}

function overlap(a: List, b: List): boolean | null {
  if (filterBy(withoutNulls(a), b, true).length > 0) return true;
  return a.length > 0 && b.length > 0 && (a.includes(null) || b.includes(null)) ? null : false;
}

function slice(list: List, start: number, length: number): List {
  if (start === 0) throw badArgument("The start of slice counts from 1, or backwards from -1. There is no 0.");
  if (length < 0) throw badArgument(`The length of slice cannot be ${length}.`);
  const first = start > 0 ? start - 1 : list.length + start;
  return first < 0 ? [] : list.slice(first, first + length);
}

function repeat(value: Value, times: number | null): List | null {
  if (times === null) return null;
  if (times <= MAX_REPEATS) return new Array<Value>(Math.max(times, 0)).fill(value);
  throw new MortiseError("LIMIT_EXCEEDED", `A value can fill at most 10 million elements, not ${times}.`);
}

function insert(list: List | null, position: number | null, value: Value): List | null {
  if (list === null || position === null) return null;
  if (position === 0) throw badArgument("array_insert counts from 1, or backwards from -1. There is no 0.");
  const gap = repeat(null, Math.abs(position) - 1 - list.length) as List;
  if (position > 0) return list.concat(gap).toSpliced(position - 1, 0, value);
  return gap.concat(list).toSpliced(Math.max(list.length + position + 1, 0), 0, value);
}

export const ARRAY_FUNCTIONS: Implementations = {
  array_contains: byRow(
    (list: List, value: Value) => positionOf(list, value) >= 0 || (list.includes(null) ? null : false),
  ),
  array_position: byRow((list: List, value: Value) => BigInt(positionOf(list, value) + 1)),
  arrays_overlap: byRow(overlap),
  array_min: byRow((list: List) => sorted(withoutNulls(list))[0] ?? null),
  array_max: byRow((list: List) => sorted(list).at(-1) ?? null),
  array_join: byRow((list: List, separator: string, forNull?: string) => {
    return withoutNulls(list.map((element) => element ?? forNull ?? null)).join(separator);
  }),
  array_distinct: byRow(distinct),
  array_compact: byRow(withoutNulls),
  array_remove: byRow((list: List, value: Value) => list.filter((element) => compareValues(element, value) !== 0)),
  array_append: byRowWithNulls(() => (list: List | null, value: Value) => list && [...list, value]),
  array_prepend: byRowWithNulls(() => (list: List | null, value: Value) => list && [value, ...list]),
  array_insert: byRowWithNulls(() => insert),
  array_union: byRow((a: List, b: List) => distinct([...a, ...b])),
  array_intersect: byRow((a: List, b: List) => filterBy(a, b, true)),
  array_except: byRow((a: List, b: List) => filterBy(a, b, false)),
  sort_array: byRow((list: List, ascending: boolean) => (ascending ? sorted(list) : sorted(list).toReversed())),
  array_sort: byRow((list: List) => [...sorted(withoutNulls(list)), ...list.filter((element) => element === null)]),
  slice: byRow(slice),
  flatten: byRow((lists: readonly (List | null)[]) => (lists.includes(null) ? null : lists.flat())),
  concat_arrays: byRow((...lists: List[]) => lists.flat()),
  array_repeat: byRowWithNulls(() => repeat),
};
