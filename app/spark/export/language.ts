/** Where PySpark and Scala spell the same DataFrame call differently. */
export interface Language {
  readonly name: "pyspark" | "scala";
  readonly commentMark: string;
  readonly indent: string;
  /** Stands before a name from Spark's `functions`. */
  readonly functions: string;
  /** Ends a call without arguments that Scala declares without brackets. */
  readonly noArguments: string;
  readonly declaration: string;
  readonly operators: Readonly<Record<"=" | "<>" | "and" | "or" | "not", string>>;
  readonly booleans: readonly [no: string, yes: string];
  readonly nothing: string;
  readonly longSuffix: string;
  readonly keywords: readonly string[];
  list(items: readonly string[]): string;
}

export const PYSPARK: Language = {
  name: "pyspark",
  commentMark: "#",
  indent: "    ",
  functions: "F.",
  noArguments: "()",
  declaration: "",
  operators: { "=": "==", "<>": "!=", and: "&", or: "|", not: "~" },
  booleans: ["False", "True"],
  nothing: "None",
  longSuffix: "",
  keywords: (
    "and as assert async await break class continue def del elif else except finally for from global if import in " +
    "is lambda nonlocal not or pass raise return try while with yield"
  ).split(" "),
  list: (items) => `[${items.join(", ")}]`,
};

export const SCALA: Language = {
  name: "scala",
  commentMark: "//",
  indent: "  ",
  functions: "",
  noArguments: "",
  declaration: "val ",
  operators: { "=": "===", "<>": "=!=", and: "&&", or: "||", not: "!" },
  booleans: ["false", "true"],
  nothing: "null",
  longSuffix: "L",
  keywords: (
    "abstract case catch class def do else enum export extends false final finally for given if implicit import lazy " +
    "macro match new null object override package private protected return sealed super then this throw trait true " +
    "try type val var while with yield"
  ).split(" "),
  list: (items) => `Seq(${items.join(", ")})`,
};

const INVISIBLE = /(?! )[\p{Cc}\p{Cf}\p{Z}]/gu;

/** A string literal that both languages read alike. Invisible characters are spelt out. */
export function stringCode(text: string): string {
  return JSON.stringify(text).replace(INVISIBLE, (character) =>
    character.length > 1 ? character : `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Keeps the lines of SQL as lines, unless that would need escapes, which the two languages read differently there. */
export function sqlCode(sql: string): string {
  const isPlain = !/\\|"""/.test(sql) && !sql.replaceAll("\n", "").match(INVISIBLE);
  return isPlain && sql.includes("\n") ? `"""\n${sql}\n"""` : stringCode(sql);
}

/** One line whatever the text holds, so that nothing in a name can end the comment. */
export function commentCode(mark: string, text: string): string {
  return `${mark} ${text.replace(INVISIBLE, " ").replace(/\\+$/, "")}`;
}
