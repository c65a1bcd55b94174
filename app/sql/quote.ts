import { QUOTED_WORDS } from "./keywords";

const PLAIN_NAME = /^[A-Za-z_]\w*$/;

/** A name as SQL, in backticks only where it needs them. */
export function quoteName(name: string): string {
  return PLAIN_NAME.test(name) && !QUOTED_WORDS.has(name.toUpperCase()) ? name : `\`${name.replaceAll("`", "``")}\``;
}

const ESCAPES: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/**
 * Text as a SQL literal. Invisible characters are spelt out, so that a no-break space shows. So is the brace of
 * `${`, where Spark would put in a variable before it parses.
 */
export function quoteString(value: string, quote: "'" | '"' = "'"): string {
  const escaped = value.replace(/[\\'"]|(?<=\$)\{|(?! )[\p{Cc}\p{Cf}\p{Cs}\p{Z}]/gu, (character) => {
    if (character === "\\" || character === "{" || character === quote) return `\\${character}`;
    if (character === "'" || character === '"') return character;
    return ESCAPES[character] ?? character.split("").map(unicodeEscape).join("");
  });
  return quote + escaped + quote;
}

function unicodeEscape(codeUnit: string): string {
  return `\\u${codeUnit.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
}

/** `\%` and `\_` keep their backslash, for LIKE. Any other escaped character stands for itself. */
const UNESCAPES: Readonly<Record<string, string>> = {
  0: "\0",
  b: "\b",
  n: "\n",
  r: "\r",
  t: "\t",
  Z: "\x1a",
  "%": "\\%",
  _: "\\_",
};

const ESCAPE = /\\(?:u([\da-fA-F]{4})|U(00(?:0[\da-fA-F]|10)[\da-fA-F]{4})|([01][0-7]{2})|(.))|''|""/gs;

/** The value of a string literal, given with its quotes. */
export function unquoteString(literal: string): string {
  return literal
    .slice(1, -1)
    .replace(ESCAPE, (match, short?: string, long?: string, octal?: string, other?: string) => {
      const hex = short ?? long;
      if (hex) return String.fromCodePoint(Number.parseInt(hex, 16));
      if (octal) return String.fromCharCode(Number.parseInt(octal, 8));
      if (other) return UNESCAPES[other] ?? other;
      return match[0] === literal[0] ? match[0] : match;
    });
}
