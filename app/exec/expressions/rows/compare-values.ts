import type { Value } from "../../../columns/types";

/** Spark's order for two values of one type. NULL is the smallest and NaN the largest, and each equals itself. */
export function compareValues(a: Value, b: Value): number {
  if (a === b) return 0;
  if (a === null || b === null) return a === null ? -1 : 1;
  if (typeof a === "string") return compareText(a, b as string);
  if (typeof a === "object") return compareLists(a, b as readonly Value[]);
  if (Number.isNaN(a) || Number.isNaN(b)) return Number(Number.isNaN(a)) - Number(Number.isNaN(b));
  return a < b ? -1 : 1;
}

/** By code point, which is the order of UTF-8 bytes but not of JavaScript's UTF-16 units. */
function compareText(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}

function compareLists(a: readonly Value[], b: readonly Value[]): number {
  for (let i = 0; i < a.length && i < b.length; i++) {
    const order = compareValues(a[i], b[i]);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

/** The same key in a Set or a Map for values of one type that are equal. */
export function valueKey(value: Value): Exclude<Value, readonly Value[]> {
  if (typeof value !== "object" || value === null) return value;
  return JSON.stringify(value, (_, part: Value) => (["bigint", "number"].includes(typeof part) ? String(part) : part));
}
