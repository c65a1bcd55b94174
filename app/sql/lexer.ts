import { MortiseError, type Span } from "../errors";
import { formatCount } from "../wording";
import { MAX_SQL_LENGTH } from "./limits";
import { quoteName, unquoteString } from "./quote";

export interface Token extends Span {
  readonly kind: "word" | "quotedName" | "string" | "number" | "symbol" | "comment" | "end";
  /** Without quotes and escapes. */
  readonly value: string;
  /** What the grammar compares: a word in upper case, or a symbol. Empty for the other kinds. */
  readonly key: string;
}

const SPACE = /\s+/y;
/** A backslash at the end of the line carries the comment on. */
const LINE_COMMENT = /--.*?(?:(?<!\\)\n|\r|$)/sy;
/** A name may begin with digits, so `1d` is a number but `1day` is not. */
const NUMBER = /(?:\d+\.\d*|\.\d+|\d+)(?:e[+-]?\d+)?(?:bd|[lsydf])?(?![\p{L}\w])|\d+(?=\.)/iuy;
const WORD = /[\p{L}\p{M}\w]+/uy;
const SYMBOL = /<=>|<>|<=|>=|==|!=|!>|!<|\|\||\|>|::|->|=>|[-+*/%&|^~!=<>(),.;:?[\]{}]/y;
const RAW_STRING_START = /r['"]/iy;

/** Splits SQL by Spark's lexical rules. The last token is of kind `end`. */
export function tokenize(text: string): Token[] {
  if (text.length > MAX_SQL_LENGTH) {
    const message = `This SQL is longer than ${formatCount(MAX_SQL_LENGTH)} characters. Load long lists as files.`;
    throw new MortiseError("LIMIT_EXCEEDED", message, { span: { start: 0, end: 1 } });
  }
  const tokens: Token[] = [];
  let inHint = false;
  let position = matchAt(SPACE, text, 0).length;
  while (position < text.length) {
    const token: Token = inHint && text.startsWith("*/", position) ? symbol("*/", position) : readToken(text, position);
    if (token.key === "/*+" || token.key === "*/") inHint = token.key === "/*+";
    if (token.kind === "string") refuseVariable(text, token);
    tokens.push(token);
    position = token.end + matchAt(SPACE, text, token.end).length;
  }
  const end = tokens.at(-1)?.end ?? 0;
  tokens.push({ kind: "end", value: "", key: "", start: end, end });
  return tokens;
}

function readToken(text: string, start: number): Token {
  const first = text[start];
  if (first === "'" || first === '"' || first === "`") return readQuoted(text, start);
  if (matchAt(RAW_STRING_START, text, start)) return readRawString(text, start);
  if (text.startsWith("/*+", start)) return symbol("/*+", start);
  if (text.startsWith("/*", start)) return plain("comment", text.slice(start, endOfBlockComment(text, start)), start);
  const comment = matchAt(LINE_COMMENT, text, start);
  if (comment) return plain("comment", comment, start);
  const number = matchAt(NUMBER, text, start);
  if (number) return plain("number", number, start);
  const word = matchAt(WORD, text, start);
  if (word) return readWord(word, start);
  const operator = matchAt(SYMBOL, text, start);
  if (operator) return symbol(operator, start);
  throw strayCharacter(text, start);
}

function matchAt(pattern: RegExp, text: string, position: number): string {
  pattern.lastIndex = position;
  return pattern.exec(text)?.[0] ?? "";
}

function plain(kind: Token["kind"], value: string, start: number): Token {
  return { kind, value, key: "", start, end: start + value.length };
}

function symbol(value: string, start: number): Token {
  return { kind: "symbol", value, key: value, start, end: start + value.length };
}

function readWord(value: string, start: number): Token {
  const end = start + value.length;
  if (/\W/.test(value)) {
    throw lexicalError(`A name with letters beyond A to Z needs backticks: write ${quoteName(value)}.`, start, end);
  }
  return { kind: "word", value, key: value.toUpperCase(), start, end };
}

/** A doubled quote stands for one. Backslashes escape in strings, not in names. */
function readQuoted(text: string, start: number): Token {
  const quote = text[start];
  for (let position = start + 1; position < text.length; position++) {
    if (text[position] === "\\" && quote !== "`") position++;
    else if (text[position] === quote && text[++position] !== quote) {
      const source = text.slice(start, position);
      return quote === "`"
        ? { kind: "quotedName", value: source.slice(1, -1).replaceAll("``", "`"), key: "", start, end: position }
        : { kind: "string", value: unquoteString(source), key: "", start, end: position };
    }
  }
  const backslashHint = text.includes(`\\${quote}`, start) ? " A backslash in a string is written \\\\." : "";
  const message =
    quote === "`" ? "This name has no closing backtick." : `This string has no closing ${quote}.${backslashHint}`;
  throw lexicalError(message, start, text.length);
}

/** Spark replaces `${name}` before it parses, by nothing if the variable is not set. */
function refuseVariable(text: string, { start, end }: Span): void {
  const variable = /\$\{[^\s}]{1,200}\}/.exec(text.slice(start, end));
  if (!variable) return;
  const message = `Substituting the variable ${variable[0]} is not supported. For the text itself, write $\\{.`;
  throw new MortiseError("UNSUPPORTED", message, { span: { start, end } });
}

function readRawString(text: string, start: number): Token {
  const close = text.indexOf(text[start + 1], start + 2);
  if (close < 0) throw lexicalError(`This string has no closing ${text[start + 1]}.`, start, text.length);
  return { kind: "string", value: text.slice(start + 2, close), key: "", start, end: close + 1 };
}

/** Block comments nest. */
function endOfBlockComment(text: string, start: number): number {
  const marks = /\/\*(?!\+)|\*\//g;
  marks.lastIndex = start;
  let depth = 0;
  for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
    depth += mark[0] === "/*" ? 1 : -1;
    if (depth === 0) return marks.lastIndex;
  }
  throw lexicalError("This comment has no closing */.", start, text.length);
}

function strayCharacter(text: string, start: number): MortiseError {
  const [character] = text.slice(start, start + 2);
  const shown = /\p{C}/u.test(character)
    ? `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}`
    : character;
  let hint = "If it is part of a name, put the name in backticks.";
  if ("‘’“”´".includes(character)) hint = "Use straight quotes: 'text' for a string, `name` for a name.";
  else if (character === "#") hint = `A comment starts with --. ${hint}`;
  return lexicalError(`Unexpected character ${shown}. ${hint}`, start, start + character.length);
}

function lexicalError(message: string, start: number, end: number): MortiseError {
  return new MortiseError("SYNTAX_ERROR", message, { span: { start, end } });
}
