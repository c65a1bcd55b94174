import { arrayType, INT, isNested, STRING, typeName } from "../../../columns/types";
import type { Expression } from "../../expression";
import { call, literal } from "../../expression-tree";
import { castTo, unify } from "../cast";
import { callAt, type Definition, define, EXACT, mismatch, type Site } from "../definition";

export function asText(value: Expression, site: Site): Expression {
  if (isNested(value.type)) throw mismatch(site, `${site.name} takes text, not ${typeName(value.type)}. Add a CAST.`);
  return castTo(value, STRING, "strict");
}

function concat(values: readonly Expression[], site: Site): Expression {
  if (values.length > 0 && values.every(({ type }) => type.kind === "array")) {
    const arrays = unify(values, site.name, site.span);
    return callAt(site, "concat_arrays", arrays, arrays[0].type);
  }
  // `a || b || c` is joined in one pass.
  const parts = values.flatMap((value) => (value.kind === "call" && value.name === "concat" ? value.args : [value]));
  const texts = parts.map((part) => asText(part, site));
  return texts.length === 0 ? literal("", STRING) : callAt(site, "concat", texts, STRING);
}

function concatWithSeparator([separator, ...values]: readonly Expression[], site: Site): Expression {
  const parts = values.map((value) => {
    return value.type.kind === "array" ? castTo(value, arrayType(STRING), "strict", site.span) : asText(value, site);
  });
  return callAt(site, "concat_ws", [separator, ...parts], STRING);
}

/** The executor knows each trim as (text, characters). */
function trimming(name: string, side: string, where: string): Definition[] {
  return [
    define(`${name}(text STRING): STRING`, `Removes spaces, but no other white space, from ${where}.`, {
      resolve: ([text], site) => callAt(site, name, [text, literal(" ", STRING)], STRING),
    }),
    define(`${name}(characters STRING, text STRING): STRING`, `Removes any of the characters from ${where}.`, {
      resolve: ([characters, text], site) => callAt(site, name, [text, characters], STRING),
      title: ([characters, text]) => `TRIM(${side} ${characters} FROM ${text})`,
    }),
  ];
}

const ONE = literal(1, INT);

export const TEXT_FUNCTIONS: readonly Definition[] = [
  define("length(text STRING): INT", "The number of characters.", {
    aliases: ["len", "char_length", "character_length"],
  }),
  define("octet_length(text STRING): INT", "The number of bytes in UTF-8."),
  define("bit_length(text STRING): INT", "The number of bits in UTF-8.", {
    resolve: (args, site) => callAt(site, "*", [call("octet_length", args, INT), literal(8, INT)], INT),
  }),
  define("lower(text STRING): STRING", "In lower case.", { aliases: ["lcase"] }),
  define("upper(text STRING): STRING", "In upper case.", { aliases: ["ucase"] }),
  define("initcap(text STRING): STRING", "A capital at the start and after each space, the rest in lower case."),
  ...trimming("trim", "BOTH", "both ends"),
  ...trimming("ltrim", "LEADING", "the start"),
  ...trimming("rtrim", "TRAILING", "the end"),
  define("btrim(text STRING, characters? STRING): STRING", "`trim`, with the text first.", {
    resolve: ([text, characters = literal(" ", STRING)], site) => callAt(site, "trim", [text, characters], STRING),
  }),
  define(
    "substring(text STRING, start INT, length INT = 2147483647): STRING",
    "Part of the text. The start counts from 1, or from the end if negative.",
    { aliases: ["substr"] },
  ),
  define("left(text STRING, length INT): STRING", "The first characters.", {
    resolve: ([text, length], site) => callAt(site, "substring", [text, ONE, length], STRING),
  }),
  define("right(text STRING, length INT): STRING", "The last characters."),
  define(
    "substring_index(text STRING, delimiter STRING, count INT): STRING",
    "The text before the count-th delimiter, or after it, from the end, if count is negative.",
  ),
  define(
    "split_part(text STRING, delimiter STRING, part INT): STRING",
    "One part of the text, from 1, or from the end if negative. Empty if there is none.",
  ),
  define("concat(value?... ANY): STRING", "Joins text, or arrays. NULL if any value is.", { resolve: concat }),
  define("concat_ws(separator STRING, value?... ANY): STRING", "Joins text and arrays of text, skipping NULLs.", {
    resolve: concatWithSeparator,
  }),
  define("contains(text STRING, part STRING): BOOLEAN", "Whether the part occurs in the text."),
  define("startswith(text STRING, part STRING): BOOLEAN", "Whether the text starts with the part."),
  define("endswith(text STRING, part STRING): BOOLEAN", "Whether the text ends with the part."),
  define("instr(text STRING, part STRING): INT", "Where the part first occurs, from 1, or 0."),
  define("locate(part STRING, text STRING, start INT = 1): INT", "Where the part first occurs from start on, or 0.", {
    aliases: ["position"],
  }),
  define("replace(text STRING, search STRING, replacement STRING = ''): STRING", "Replaces every occurrence."),
  define(
    "translate(text STRING, from STRING, to STRING): STRING",
    "Replaces each character of `from` by the one at its place in `to`, or drops it if there is none.",
  ),
  define(
    "overlay(text STRING, replacement STRING, start INT, length INT = -1): STRING",
    "Writes the replacement over part of the text.",
  ),
  define("lpad(text STRING, length INT, pad STRING = ' '): STRING", "Pads on the left, or cuts, to the length."),
  define("rpad(text STRING, length INT, pad STRING = ' '): STRING", "Pads on the right, or cuts, to the length."),
  define("repeat(text STRING, times INT): STRING", "The text, so many times over."),
  define("space(count INT): STRING", "So many spaces.", {
    resolve: ([count], site) => callAt(site, "repeat", [literal(" ", STRING), count], STRING),
  }),
  define("reverse(value ANY): ANY", "Text or an array, backwards.", {
    resolve: ([value], site) => {
      const operand = value.type.kind === "array" ? value : asText(value, site);
      return callAt(site, "reverse", [operand], operand.type);
    },
  }),
  define("ascii(text STRING): INT", "The code point of the first character."),
  define("chr(code BIGINT): STRING", "The character with this code, modulo 256.", { aliases: ["char"] }),
  define("elt(position INT, text... STRING): STRING", "The text at this position among the arguments, from 1."),
  define("find_in_set(text STRING, list STRING): INT", "The text's position in a comma-separated list, or 0."),
  define(
    "levenshtein(a STRING, b STRING, threshold? INT): INT",
    "The fewest single-character edits from a to b, or -1 if that is above the threshold.",
  ),
  define(
    "jaro_winkler_similarity(a STRING, b STRING): DOUBLE",
    "How alike two texts are, from 0 to 1, favouring a common start.",
  ),
  define(
    "mask(text STRING, upper STRING = 'X', lower STRING = 'x', digit STRING = 'n', other STRING = NULL): STRING",
    "Replaces each kind of character by the one given for it, or keeps it for NULL.",
    EXACT,
  ),
  define("soundex(text STRING): STRING", "The four-character code of how an English name sounds.", EXACT),
  define("format_number(x NUMBER, digits INT): STRING", "With thousands separators, rounded half to even."),
  define(
    "format_string(format STRING, value?... ANY): STRING",
    "Fills in `%s`, `%d`, `%f`, `%x` and `%b`, with Java's flags, widths and precisions.",
    { aliases: ["printf"] },
  ),
];
