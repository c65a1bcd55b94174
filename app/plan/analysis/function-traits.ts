/** What rules may assume of a call, by its canonical name. A function in neither set is moved nowhere, which is safe. */
import { words } from "../../sql/keywords";

const PLAIN_FUNCTIONS = `
  = <> < <= > >= not & | ^ getfield
  length octet_length lower upper initcap trim ltrim rtrim substring right substring_index concat reverse ascii
  contains startswith endswith instr replace translate levenshtein soundex
  sign sqrt cbrt exp ln log10 log2 power sin cos tan try_add try_subtract try_multiply try_divide try_mod
  year quarter month day dayofweek weekday dayofyear weekofyear hour minute second unix_date unix_micros
  size array_contains`;

/** No argument makes these raise an error. */
export const NEVER_FAILING: ReadonlySet<string> = words(`${PLAIN_FUNCTIONS}
  and or in <=> isnull isnotnull coalesce least greatest concat_ws struct array`);

/** A NULL in any argument makes these NULL. */
export const NULL_PASSING: ReadonlySet<string> = words(`${PLAIN_FUNCTIONS}
  + - * / % div pmod negative abs round bround ceil floor like rlike lpad rpad regexp_replace regexp_extract
  date_add date_sub datediff add_months add_microseconds date_trunc trunc date_format to_timestamp`);
