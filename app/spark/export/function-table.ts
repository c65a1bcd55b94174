/**
 * The SQL functions that PySpark and Scala both offer under the same name, by the arguments that they take there:
 * `c` is a column, `i` a literal integer, `s` a literal string, and `*` any number of columns.
 * Every other call goes through `call_function`.
 */
const BY_ARGUMENTS: Readonly<Record<string, string>> = {
  "":
    "row_number rank dense_rank percent_rank cume_dist current_date current_timestamp grouping_id " +
    "monotonically_increasing_id",
  c:
    "count sum avg mean min max count_if first last first_value last_value median stddev stddev_samp stddev_pop " +
    "variance var_samp var_pop collect_list collect_set grouping explode explode_outer posexplode posexplode_outer " +
    "size sort_array trim ltrim rtrim lower upper initcap length reverse abs sqrt exp ln floor ceil round bround " +
    "isnan year quarter month day dayofmonth dayofweek dayofyear weekofyear hour minute second last_day to_date " +
    "to_timestamp",
  cc:
    "min_by max_by corr percentile ifnull nvl nullif pow pmod try_divide levenshtein datediff date_add date_sub " +
    "add_months months_between array_contains startswith endswith contains",
  ccc: "replace split_part",
  "*": "coalesce concat greatest least array named_struct",
  "s*": "concat_ws",
  i: "ntile",
  ci: "lag lead round bround",
  cii: "substring",
  cs: "split to_date to_timestamp date_format trunc",
  sc: "date_trunc",
  css: "regexp_replace translate",
  csi: "regexp_extract",
  cis: "lpad rpad",
};

const SIGNATURES = Object.entries(BY_ARGUMENTS).flatMap(([shape, names]) =>
  names.split(" ").map((name) => ({ name, shape })),
);

export const FUNCTION_NAMES: readonly string[] = [
  ...SIGNATURES.map(({ name }) => name),
  "count_distinct",
  "sum_distinct",
];

/** The ways in which the function takes that many arguments, as a letter for each. */
export function argumentShapes(name: string, count: number): string[] {
  return SIGNATURES.filter((signature) => signature.name === name)
    .map(({ shape }) => (shape.endsWith("*") ? shape.slice(0, -1).padEnd(count, "c") : shape))
    .filter((shape) => shape.length === count);
}
