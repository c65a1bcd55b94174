// Java's named classes of characters, written for JavaScript's `v` flag.

export const LINE_END = "[\\n\\r\\x85\\u2028\\u2029]";

/** On Java 17, \b knows every letter and digit, though \w knows only ASCII. */
const WORD = "[\\p{L}\\p{Nd}_]";
const AFTER_WORD = `(?<=${WORD}\\p{Mn}*)`;
const BEFORE_WORD = `(?=${WORD}|${AFTER_WORD}\\p{Mn})`;
const BOUNDARY = `${AFTER_WORD}(?!${BEFORE_WORD})|(?!${AFTER_WORD})${BEFORE_WORD}`;

export const WORD_BOUNDARIES = { b: `(?:${BOUNDARY})`, B: `(?!${BOUNDARY})` } as const;

const SHORTHANDS: Readonly<Record<string, string>> = {
  d: "0-9",
  s: "\\t-\\r ",
  w: "\\w",
  h: "\\t \\xa0\\u1680\\u180e\\u2000-\\u200a\\u202f\\u205f\\u3000",
  v: "\\n-\\r\\x85\\u2028\\u2029",
};

/** The class of \d, \s, \w, \h or \v, or of its capital, which is the opposite. */
export function classFor(letter: string): string {
  const lower = letter.toLowerCase();
  return `[${letter === lower ? "" : "^"}${SHORTHANDS[lower]}]`;
}

const NAMED: ReadonlyMap<string, string> = new Map(
  Object.entries({
    Lower: "a-z",
    Upper: "A-Z",
    Alpha: "a-zA-Z",
    Digit: "0-9",
    Alnum: "a-zA-Z0-9",
    XDigit: "0-9a-fA-F",
    ASCII: "\\x00-\\x7f",
    Punct: "\\x21-\\x2f\\x3a-\\x40\\x5b-\\x60\\x7b-\\x7e",
    Graph: "\\x21-\\x7e",
    Print: "\\x20-\\x7e",
    Blank: "\\t ",
    Cntrl: "\\x00-\\x1f\\x7f",
    Space: SHORTHANDS.s,
    IsAlphabetic: "\\p{Alphabetic}",
    IsLetter: "\\p{L}",
    IsDigit: "\\p{Nd}",
    IsPunctuation: "\\p{P}",
    IsWhite_Space: "\\p{White_Space}",
    InCombiningDiacriticalMarks: "\\u0300-\\u036f",
  }),
);

/** The members of `\p{name}`, or undefined where they are not known. */
export function propertyClass(name: string, ignoresCase: boolean): string | undefined {
  if (ignoresCase && (name === "Lower" || name === "Upper")) return NAMED.get("Alpha");
  const category = /^(?:Is)?([LMNPSZC][a-z]?)$/.exec(name)?.[1];
  if (ignoresCase && /^L[ult]$/.test(category ?? "")) return "\\p{LC}";
  const script = /^Is(Latin|Greek|Cyrillic|Han|Hiragana|Katakana|Hangul|Arabic|Hebrew|Thai|Devanagari)$/.exec(
    name,
  )?.[1];
  return NAMED.get(name) ?? (category ? `\\p{${category}}` : script && `\\p{Script=${script}}`);
}
