/** Spark's built-in functions that are not in the table, so that a message can tell them from a misspelling. */
const SPARK_FUNCTIONS = new Set(
  `aes_decrypt aes_encrypt aggregate approx_count_distinct approx_percentile array_insert arrays_zip assert_true
  binary bit_and bit_or bit_xor collate collation convert_timezone count_min_sketch cube current_catalog
  current_database current_schema current_user encode exists filter float forall from_csv from_json from_xml
  histogram_numeric input_file_name json_array_length json_object_keys json_tuple kurtosis listagg
  localtimestamp make_dt_interval make_interval make_ym_interval map map_concat map_contains_key map_entries map_filter
  map_from_arrays map_from_entries map_keys map_values mask mode monotonically_increasing_id parse_json parse_url
  percentile_approx percentile_cont percentile_disc rand randn random reduce rollup sentences shuffle skewness smallint
  stack str_to_map string_agg tinyint to_binary to_char to_csv to_json to_number to_varchar transform try_avg try_sum
  try_to_number unbase64 unhex uuid version window zip_with`.split(/\s+/),
);

/** What to write instead, for functions of Spark and of other dialects. */
const ADVICE: ReadonlyMap<string, string> = new Map([
  ["approx_count_distinct", "count(DISTINCT x), which is exact"],
  ["approx_percentile", "percentile, which is exact"],
  ["percentile_approx", "percentile, which is exact"],
  ["percentile_cont", "percentile"],
  ["monotonically_increasing_id", "row_number() OVER (ORDER BY ...)"],
  ...["listagg", "string_agg", "group_concat"].map((name) => [name, "array_join(collect_list(x), ', ')"] as const),
  ...["rand", "random"].map((name) => [name, "hash(x) for a repeatable shuffle"] as const),
  ["to_char", "date_format or format_number"],
  ["strftime", "date_format"],
  ["strptime", "to_timestamp"],
  ["str_to_date", "to_date"],
  ["getdate", "current_timestamp"],
  ["today", "current_date"],
  ["iif", "if"],
  ["iff", "if"],
  ["charindex", "locate"],
  ["strpos", "instr"],
  ["string_split", "split"],
  ["unnest", "explode"],
  ["array_length", "size"],
  ["average", "avg"],
  ["proper", "initcap"],
  ["mid", "substring"],
]);

export function isSparkFunction(name: string): boolean {
  return SPARK_FUNCTIONS.has(name);
}

export function adviceFor(name: string): string | undefined {
  return ADVICE.get(name);
}
