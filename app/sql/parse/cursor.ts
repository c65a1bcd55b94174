import { MortiseError, type Span } from "../../errors";
import { formatCount } from "../../wording";
import { type Token, tokenize } from "../lexer";
import { MAX_LIST_LENGTH, MAX_NESTING, tooDeep } from "../limits";
import { describeMistake } from "./mistakes";

/** A place in the tokens. The parser never backs up: it decides by looking ahead. */
export class Cursor {
  private readonly tokens: readonly Token[];
  /** For the index of each opening parenthesis, that of its partner. */
  private readonly partners: Map<number, number> = new Map();
  private index = 0;
  private nesting = 0;
  /** The keywords that would have fitted here, from which a misspelt one is guessed. */
  private tried: (readonly string[])[] = [];

  constructor(readonly text: string) {
    this.tokens = tokenize(text).filter((token) => token.kind !== "comment");
    const open: number[] = [];
    this.tokens.forEach(({ key }, index) => {
      if (key === "(") open.push(index);
      else if (key === ")") this.partners.set(open.pop() ?? -1, index);
    });
  }

  /** Where the next token begins. */
  get start(): number {
    return this.peek().start;
  }

  peek(ahead: number = 0): Token {
    return this.tokens[this.index + ahead] ?? this.tokens[this.tokens.length - 1];
  }

  next(): Token {
    const token = this.peek();
    if (token.kind !== "end") this.index++;
    this.tried = [];
    return token;
  }

  /** How far ahead the token lies that follows the parenthesis opened `ahead` tokens on. */
  afterParentheses(ahead: number): number {
    return (this.partners.get(this.index + ahead) ?? this.tokens.length) + 1 - this.index;
  }

  at(...keys: string[]): boolean {
    return keys.every((key, ahead) => this.peek(ahead).key === key);
  }

  accept(...keys: string[]): boolean {
    if (!this.at(...keys)) {
      this.tried.push(keys);
      return false;
    }
    for (const _ of keys) this.next();
    return true;
  }

  /** For a field that is absent unless true. */
  flag(...keys: string[]): true | undefined {
    return this.accept(...keys) || undefined;
  }

  /** Takes the next token if it is a key of `choices`, and gives what it stands for. */
  choose<T>(choices: Readonly<Record<string, T>>): T | undefined {
    const key = Object.keys(choices).find((choice) => this.accept(choice));
    return key === undefined ? undefined : choices[key];
  }

  expect(...keys: string[]): void {
    for (const key of keys) if (!this.accept(key)) this.fail(/\w/.test(key) ? key : `"${key}"`);
  }

  atName(ahead: number = 0): boolean {
    const { kind } = this.peek(ahead);
    return kind === "word" || kind === "quotedName";
  }

  name(what: string): string {
    return this.atName() ? this.next().value : this.fail(what, true);
  }

  string(what: string): string {
    return this.peek().kind === "string" ? this.next().value : this.fail(what);
  }

  list<T>(parseItem: (cursor: Cursor) => T, separator: string = ","): T[] {
    const start = this.start;
    const items = [parseItem(this)];
    while (this.accept(separator)) items.push(parseItem(this));
    if (items.length <= MAX_LIST_LENGTH) return items;
    const message = `This list has more than ${formatCount(MAX_LIST_LENGTH)} items. Load them as a file, and join to it.`;
    throw new MortiseError("LIMIT_EXCEEDED", message, { span: this.spanFrom(start) });
  }

  parenthesized<T>(parse: (cursor: Cursor) => T): T {
    this.expect("(");
    const inner = parse(this);
    this.expect(")");
    return inner;
  }

  parenthesizedList<T>(parseItem: (cursor: Cursor) => T): T[] {
    return this.parenthesized(() => this.list(parseItem));
  }

  /** Every cycle of the grammar passes through here, which bounds the stack. */
  nested<T>(parse: (cursor: Cursor) => T): T {
    if (++this.nesting > MAX_NESTING) throw tooDeep(this.spanOfNext());
    const inner = parse(this);
    this.nesting--;
    return inner;
  }

  /** Finishes a node that began at `start`, leaving out its undefined fields. */
  node<const T extends object>(start: number, fields: T): T & { span: Span } {
    const node: Record<string, unknown> = {};
    for (const key in fields) if (fields[key] !== undefined) node[key] = fields[key];
    node.span = this.spanFrom(start);
    return node as T & { span: Span };
  }

  fail(expected: string, wantsName: boolean = false): never {
    const { message, span } = describeMistake(this, { expected, wantsName, tried: this.tried });
    throw new MortiseError("SYNTAX_ERROR", message, { span });
  }

  /** Blames the text from `start` up to here, or else the next token. */
  reject(message: string, start?: number): never {
    throw new MortiseError("SYNTAX_ERROR", message, { span: this.blame(start) });
  }

  unsupported(feature: string, advice: string = "", start?: number): never {
    throw new MortiseError("UNSUPPORTED", `${feature} is not supported. ${advice}`.trim(), { span: this.blame(start) });
  }

  private blame(start: number | undefined): Span {
    return start === undefined ? this.spanOfNext() : this.spanFrom(start);
  }

  private spanOfNext(): Span {
    return { start: this.start, end: this.peek().end };
  }

  private spanFrom(start: number): Span {
    return { start, end: Math.max(start, this.peek(-1).end) };
  }
}
