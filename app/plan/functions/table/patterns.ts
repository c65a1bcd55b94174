import { BOOLEAN, STRING } from "../../../columns/types";
import { call, literal } from "../../expression-tree";
import { callAt, type Definition, define } from "../definition";

function like(name: string, foldsCase: boolean): Definition {
  const help = `\`text ${name.toUpperCase()} pattern\`: \`%\` is any text and \`_\` one character`;
  return define(
    `${name}(text STRING, pattern STRING, escape? STRING): BOOLEAN`,
    `${help}${foldsCase ? ", in any letter case" : ""}.`,
    {
      resolve: ([text, pattern, escapeMark = literal("\\", STRING)], site) => {
        const operands = [text, pattern].map((operand) => (foldsCase ? call("lower", [operand], STRING) : operand));
        return callAt(site, "like", [...operands, escapeMark], BOOLEAN);
      },
      title: ([text, pattern]) => (foldsCase ? `ilike(${text}, ${pattern})` : `${text} LIKE ${pattern}`),
    },
  );
}

export const PATTERN_FUNCTIONS: readonly Definition[] = [
  like("like", false),
  like("ilike", true),
  define("rlike(text STRING, regex STRING): BOOLEAN", "Whether the regular expression matches anywhere in the text.", {
    aliases: ["regexp", "regexp_like"],
    title: (args, name) => `${name.toUpperCase()}(${args.join(", ")})`,
  }),
  define(
    "regexp_replace(text STRING, regex STRING, replacement STRING, start INT = 1): STRING",
    "Replaces every match. `$1` in the replacement is the first group.",
  ),
  define("regexp_extract(text STRING, regex STRING, group INT = 1): STRING", "A group of the first match, or empty."),
  define("regexp_extract_all(text STRING, regex STRING, group INT = 1): ARRAY<STRING>", "A group of every match."),
  define("regexp_substr(text STRING, regex STRING): STRING", "The first match, or NULL."),
  define("regexp_count(text STRING, regex STRING): INT", "The number of matches."),
  define("regexp_instr(text STRING, regex STRING, group INT = 0): INT", "Where the first match starts, from 1, or 0."),
  define(
    "split(text STRING, regex STRING, limit INT = -1): ARRAY<STRING>",
    "Splits at each match, into at most `limit` parts if that is positive.",
  ),
];
