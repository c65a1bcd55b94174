import { type ArrayType, arrayType, BIGINT, isInteger, STRING, typeName } from "../../../columns/types";
import type { Expression } from "../../expression";
import { literal } from "../../expression-tree";
import { castTo, unify } from "../cast";
import { callAt, type Definition, define, mismatch, type Site, unsupported } from "../definition";
import { intervalOf, UNIT_SIZES } from "../interval";
import { namedStruct } from "../nested";

function flatten([array]: readonly Expression[], site: Site): Expression {
  const { element } = array.type as ArrayType;
  if (element.kind === "array") return callAt(site, "flatten", [array], element);
  throw mismatch(site, `flatten takes an array of arrays, not ${typeName(array.type)}.`);
}

/** The executor's step is a BIGINT: of microseconds for a timestamp, or in `sequence_by_month` of months. */
function sequence([start, stop, step]: readonly Expression[], site: Site): Expression {
  const interval = step && intervalOf(step);
  const args = unify(step && !interval ? [start, stop, step] : [start, stop], site.name, site.span);
  const { type } = args[0];
  if (isInteger(type) && !interval) {
    const steps = args.slice(2).map((size) => castTo(size, BIGINT, "implicit"));
    return callAt(site, "sequence", [args[0], args[1], ...steps], arrayType(type));
  }
  if ((type.kind !== "date" && type.kind !== "timestamp") || (step && !interval)) {
    throw mismatch(site, `sequence takes integers, or dates or timestamps and an INTERVAL, not ${typeName(type)}.`);
  }
  if (!interval) return callAt(site, "sequence", args, arrayType(type));
  if (interval.unit === "month") return callAt(site, "sequence_by_month", [...args, interval.amount], arrayType(type));
  if (type.kind === "timestamp") return callAt(site, "sequence", [...args, interval.amount], arrayType(type));
  if (interval.field !== "day") throw unsupported(site, "A sequence of dates in steps other than days or months");
  const days = callAt(site, "div", [interval.amount, literal(UNIT_SIZES.day, BIGINT)], BIGINT);
  return callAt(site, "sequence", [...args, days], arrayType(type));
}

export const NESTED_FUNCTIONS: readonly Definition[] = [
  define("struct(value?... ANY): STRUCT", "A struct whose fields are named after the columns.", {
    resolve: (values, site) => {
      const pairs = values.flatMap((value, i) => [literal(`col${i + 1}`, STRING), value]);
      return namedStruct(pairs, site);
    },
  }),
  define("named_struct(name_and_value?... ANY): STRUCT", "A struct from names and values in turn.", {
    resolve: namedStruct,
  }),
  define("array(element?... T): ARRAY<T>", "An array of the arguments.", { promotesText: true }),
  define("size(array ARRAY): INT", "The number of elements.", { aliases: ["cardinality", "array_size"] }),
  define("element_at(array ARRAY<T>, position INT): T", "An element, from 1, or from the end if negative."),
  define("try_element_at(array ARRAY<T>, position INT): T", "`element_at`, or NULL past the end."),
  define("get(array ARRAY<T>, index INT): T", "An element, from 0, or NULL past either end."),
  define("array_contains(array ARRAY<T>, value T): BOOLEAN", "Whether the value is an element."),
  define("array_position(array ARRAY<T>, value T): BIGINT", "Where the value first occurs, from 1, or 0."),
  define("arrays_overlap(a ARRAY<T>, b ARRAY<T>): BOOLEAN", "Whether the arrays share an element."),
  define("array_min(array ARRAY<T>): T", "The smallest element."),
  define("array_max(array ARRAY<T>): T", "The largest element."),
  define(
    "array_join(array ARRAY<STRING>, separator STRING, for_null? STRING): STRING",
    "Joins the elements. NULLs are skipped, or written as `for_null`.",
  ),
  define("array_distinct(array ARRAY<T>): ARRAY<T>", "Without repeats."),
  define("array_compact(array ARRAY<T>): ARRAY<T>", "Without NULLs."),
  define("array_remove(array ARRAY<T>, value T): ARRAY<T>", "Without the elements that equal the value."),
  define("array_append(array ARRAY<T>, value T): ARRAY<T>", "With the value at the end."),
  define("array_prepend(array ARRAY<T>, value T): ARRAY<T>", "With the value at the start."),
  define(
    "array_insert(array ARRAY<T>, position INT, value T): ARRAY<T>",
    "With the value at this position, from 1, or from the end if negative. A gap is filled with NULLs.",
  ),
  define("array_union(a ARRAY<T>, b ARRAY<T>): ARRAY<T>", "The elements of either, without repeats."),
  define("array_intersect(a ARRAY<T>, b ARRAY<T>): ARRAY<T>", "The elements of both, without repeats."),
  define("array_except(a ARRAY<T>, b ARRAY<T>): ARRAY<T>", "The elements of a that are not in b, without repeats."),
  define("sort_array(array ARRAY<T>, ascending BOOLEAN = true): ARRAY<T>", "Sorted, with NULL as the smallest."),
  define("array_sort(array ARRAY<T>): ARRAY<T>", "Sorted, with NULLs last."),
  define(
    "slice(array ARRAY<T>, start INT, length INT): ARRAY<T>",
    "Some elements, from 1, or from the end if negative.",
  ),
  define("flatten(arrays ARRAY): ARRAY", "Joins an array of arrays.", { resolve: flatten }),
  define("array_repeat(value T, times INT): ARRAY<T>", "The value, so many times."),
  define(
    "sequence(start ANY, stop ANY, step? ANY): ARRAY",
    "The integers, dates or timestamps from start to stop. For the last two, the step is an INTERVAL.",
    { resolve: sequence, takesIntervals: true },
  ),
];
