import { sameDictionary } from "../columns/column-facts";
import type { ColumnFacts } from "../columns/table";
import { isInteger } from "../columns/types";
import type { Expression } from "../plan/expression";
import { widest } from "./keys/digits";
import type { Facts } from "./pipeline/stream";
import { factsOf } from "./project";

/** Of a column that holds the rows of both. */
export function mergeFacts(a: ColumnFacts, b: ColumnFacts): ColumnFacts {
  const bounds = a.bounds && b.bounds && widest(a.bounds, b.bounds);
  const dictionary =
    a.dictionary && b.dictionary && sameDictionary(a.dictionary, b.dictionary) ? a.dictionary : undefined;
  return {
    nullCount: a.nullCount + b.nullCount,
    distinctCount: Math.max(a.distinctCount, b.distinctCount),
    bounds,
    dictionary,
  };
}

/** Of a column that holds each of the expressions in turn, as a grouping set's keys do. */
export function factsOfVariants(variants: readonly Expression[], facts: Facts): ColumnFacts | undefined {
  const values = variants.filter((variant) => variant.kind !== "literal" || variant.value !== null);
  const known = values.flatMap((variant) => factsOf(variant, facts) ?? factsOfInteger(variant) ?? []);
  if (known.length === 0 || known.length < values.length) return undefined;
  const merged = known.reduce(mergeFacts);
  return { ...merged, nullCount: merged.nullCount + variants.length - values.length };
}

function factsOfInteger(expression: Expression): ColumnFacts | undefined {
  if (expression.kind !== "literal" || !isInteger(expression.type)) return undefined;
  const value = BigInt(expression.value as number | bigint);
  return { nullCount: 0, distinctCount: 1, bounds: { min: value, max: value } };
}
