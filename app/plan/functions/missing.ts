import { words } from "../../sql/keywords";

/** Spark's built-in functions that are not in the table, so that a message can tell them from a misspelling. */
const SPARK_FUNCTIONS = words(
  `aggregate approx_count_distinct approx_percentile arrays_zip assert_true binary bit_and bit_get bit_or bit_xor collate
  collation collations collect_union convert_timezone count_min_sketch counter_diff encode exists filter float forall
  from_avro from_base32 from_csv from_json from_protobuf from_xml getbit histogram_numeric hmac is_valid_utf8
  is_valid_variant is_variant_null java_method json_array_length json_object_keys json_tuple kurtosis listagg localtime
  localtimestamp luhn_check make_interval make_time make_timestamp_ltz make_timestamp_ntz make_valid_utf8 map measure
  mode monotonically_increasing_id parse_json parse_url percentile_approx percentile_cont percentile_disc
  python_worker_logs quote rand randn random randstr reduce reflect sentences session_user session_window shuffle
  skewness smallint spark_partition_id sql_keywords str_to_map string_agg time timestamp_nanos tinyint to_avro
  to_base32 to_binary to_char to_csv to_json to_number to_protobuf to_time to_timestamp_ltz to_timestamp_ntz to_varchar
  to_variant_object to_xml transform transform_keys transform_values try_aes_decrypt try_avg try_make_interval
  try_make_timestamp try_make_timestamp_ltz try_make_timestamp_ntz try_parse_json try_parse_url try_reflect try_sum
  try_to_binary try_to_number try_to_time try_url_decode try_validate_utf8 unbase64 unhex uniform unix_nanos user uuid
  validate_utf8 version window window_time xpath zip_with current_catalog current_database current_path current_schema
  current_time current_user`,
);

/** Whole families of them. */
const SPARK_PREFIXES =
  /^(aes|approx_top|bitmap|hll|input_file|kll|map|regr|schema_of|st|theta|time|try_variant|tuple|variant|vector|xpath)_/;

/** What to write instead, for functions of Spark and of other dialects. */
const ADVICE: ReadonlyMap<string, string> = new Map([
  ["approx_count_distinct", "count(DISTINCT x), which is exact"],
  ["approx_percentile", "percentile, which is exact"],
  ["percentile_approx", "percentile, which is exact"],
  ["percentile_cont", "percentile"],
  ["monotonically_increasing_id", "row_number() OVER (ORDER BY ...)"],
  ...["listagg", "string_agg", "group_concat"].map((name) => [name, "array_join(collect_list(x), ', ')"] as const),
  ...["rand", "random"].map((name) => [name, "hash(x) for a repeatable shuffle"] as const),
  ["make_interval", "make_dt_interval or make_ym_interval"],
  ["to_number", "CAST, after replace has removed the separators"],
  ["from_json", "get_json_object"],
  ["json_extract", "get_json_object"],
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
  return SPARK_FUNCTIONS.has(name) || SPARK_PREFIXES.test(name);
}

export function adviceFor(name: string): string | undefined {
  return ADVICE.get(name);
}
