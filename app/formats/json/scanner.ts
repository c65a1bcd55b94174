export const QUOTE = 34;
export const OPEN_ARRAY = 91;
export const CLOSE_ARRAY = 93;
export const OPEN_OBJECT = 123;
export const CLOSE_OBJECT = 125;
const COMMA = 44;
const COLON = 58;
const BACKSLASH = 92;
const RECORD_SEPARATOR = 30;

/** NaN and Infinity are not JSON, but Python writes them. */
const WORD = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null|NaN|-?Infinity/y;

export class JsonSyntaxError extends Error {}

/**
 * Steps through JSON text. `JSON.parse` will not do: it rounds long ids, makes 1.50 into 1.5
 * and moves keys such as "2024" to the front.
 */
export class Scanner {
  position = 0;

  constructor(public text: string) {}

  /** The next character code that is not a space, or NaN at the end. */
  peek(): number {
    let code = this.text.charCodeAt(this.position);
    while (code === 32 || code === 10 || code === 13 || code === 9 || code === RECORD_SEPARATOR) {
      code = this.text.charCodeAt(++this.position);
    }
    return code;
  }

  /** Steps over an opening bracket, and returns whether anything comes before `close`. */
  open(close: number): boolean {
    this.position++;
    if (this.peek() !== close) return true;
    this.position++;
    return false;
  }

  /** Steps over a comma or `close`, and returns whether more comes. */
  next(close: number): boolean {
    const code = this.peek();
    if (code !== COMMA && code !== close) this.fail(`a comma or ${String.fromCharCode(close)}`);
    this.position++;
    return code === COMMA;
  }

  key(): string {
    if (this.peek() !== QUOTE) this.fail("a name in double quotes");
    const key = this.string();
    if (this.peek() !== COLON) this.fail("a colon");
    this.position++;
    return key;
  }

  string(): string {
    const { text, position: start } = this;
    let isEscaped = false;
    let end = start + 1;
    for (let code = text.charCodeAt(end); code !== QUOTE; code = text.charCodeAt(++end)) {
      if (code === BACKSLASH) {
        isEscaped = true;
        end++;
      } else if (!(code >= 32 || code === 9)) {
        this.position = Math.min(end, text.length);
        this.fail("a closing quote");
      }
    }
    const value = isEscaped ? this.unescape(text.slice(start, end + 1)) : text.slice(start + 1, end);
    this.position = end + 1;
    return value;
  }

  /** A number, true, false or null, as written. */
  word(): string {
    const start = this.position;
    WORD.lastIndex = start;
    if (!WORD.test(this.text)) this.fail("a value");
    this.position = WORD.lastIndex;
    return this.text.slice(start, this.position);
  }

  fail(expected: string): never {
    const found = this.position < this.text.length ? JSON.stringify(this.text[this.position]) : "the end of the file";
    throw new JsonSyntaxError(`expected ${expected} but found ${found}`);
  }

  private unescape(literal: string): string {
    try {
      return JSON.parse(literal.replaceAll("\t", "\\t"));
    } catch {
      throw new JsonSyntaxError("a string has a backslash that escapes nothing");
    }
  }
}
