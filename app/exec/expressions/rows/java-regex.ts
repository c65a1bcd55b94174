// Translates Java's regular expressions, which Spark uses, into JavaScript's. What cannot behave alike is refused.
import { MortiseError } from "../../../errors";
import { badArgument, describeValue } from "./describe-value";
import { classFor, LINE_END, propertyClass, WORD_BOUNDARIES } from "./java-regex-classes";

export interface JavaRegex {
  /** Global, so set `lastIndex` before each use. */
  readonly regex: RegExp;
  readonly groupCount: number;
  /** The translation's top-level pieces, in which a character, a class and a quantifier are each one. */
  readonly pieces: readonly string[];
}

const CONTROL_ESCAPES: Readonly<Record<string, number>> = { t: 9, n: 10, f: 12, r: 13, a: 7, e: 27 };
const BEFORE_FINAL_LINE_END = `(?=(?:\\r\\n|${LINE_END})?$)(?!(?<=\\r)\\n)`;

export function translateRegex(pattern: string): JavaRegex {
  const translator = new Translator(pattern);
  const pieces = translator.translate();
  try {
    return { regex: new RegExp(pieces.join(""), "gv"), groupCount: translator.groupCount, pieces };
  } catch (error) {
    throw translator.invalid(`${(error as Error).message.split(": ").at(-1)}.`);
  }
}

class Translator {
  groupCount = 0;
  private rest: string;
  /** The flags in force, for each open group from the outermost in. */
  private readonly flags: string[] = [""];

  constructor(private readonly pattern: string) {
    // Quoted text is spelled out first, so that it works alike inside and outside a class.
    this.rest = pattern.replace(/\\Q(.*?)(?:\\E|$)|\\./gs, (escaped, quoted?: string) => {
      return quoted === undefined
        ? escaped
        : Array.from(quoted, (c) => `\\x{${c.codePointAt(0)?.toString(16)}}`).join("");
    });
  }

  translate(): string[] {
    const pieces: string[] = [];
    while (this.rest) pieces.push(this.piece());
    return pieces;
  }

  invalid(reason: string): MortiseError {
    return badArgument(`${describeValue(this.pattern)} is not a valid regular expression. ${reason}`);
  }

  private unsupported(feature: string): MortiseError {
    const message = `The regular expression ${describeValue(this.pattern)} has ${feature}, which is not supported.`;
    return new MortiseError("UNSUPPORTED", message);
  }

  private eat(token: RegExp): RegExpExecArray | null {
    const match = token.exec(this.rest);
    if (match) this.rest = this.rest.slice(match[0].length);
    return match;
  }

  private has(flag: string): boolean {
    return this.flags[this.flags.length - 1].includes(flag);
  }

  private piece(): string {
    const quantifier = this.eat(/^(?:[*+?]|\{\d+(?:,\d*)?\})([?+]?)/);
    if (quantifier?.[1] === "+") throw this.unsupported("a possessive quantifier");
    if (quantifier) return quantifier[0];
    if (this.rest[0] === "{") throw this.invalid("A { that starts no repetition must be escaped.");
    if (this.eat(/^\(/)) return this.openGroup();
    if (this.eat(/^\)/)) {
      if (this.flags.length > 1) this.flags.pop();
      return ")";
    }
    if (this.eat(/^\|/)) return "|";
    if (this.eat(/^\./)) return this.has("s") ? "[\\s\\S]" : `[^${LINE_END}]`;
    if (this.eat(/^\^/)) return this.has("m") ? `(?<=^|${LINE_END})(?!(?<=\\r)\\n|$)` : "^";
    if (this.eat(/^\$/)) return this.has("m") ? `(?=${LINE_END}|$)(?!(?<=\\r)\\n)` : BEFORE_FINAL_LINE_END;
    return this.assertion() ?? this.characterClass() ?? this.range(this.character());
  }

  private openGroup(): string {
    const flagged = this.eat(/^\?([a-zA-Z]*)(?:-([a-zA-Z]*))?([:)])/);
    let flags = this.flags[this.flags.length - 1];
    if (flagged) {
      const [, on, off = "", end] = flagged;
      const unknown = /[^ims]/.exec(on);
      if (unknown) throw this.unsupported(`the flag (?${unknown[0]})`);
      flags = Array.from(flags + on)
        .filter((flag) => !off.includes(flag))
        .join("");
      if (end === ")") this.flags.pop();
      this.flags.push(flags);
      return end === ")" ? "" : "(?:";
    }
    if (this.eat(/^\?>/)) throw this.unsupported("an atomic group");
    this.flags.push(flags);
    const lookaround = this.eat(/^\?<?[=!]/);
    if (lookaround) return `(${lookaround[0]}`;
    this.groupCount++;
    return `(${this.eat(/^\?<[a-zA-Z][a-zA-Z\d]*>/)?.[0] ?? ""}`;
  }

  private assertion(): string | undefined {
    const escaped = this.eat(/^\\([AzZbBRGX]|[1-9]|k<\w+>)/)?.[1];
    if (escaped === undefined) return undefined;
    if (escaped === "G" || escaped === "X") throw this.unsupported(`\\${escaped}`);
    const anchors = {
      A: "^",
      z: "$",
      Z: BEFORE_FINAL_LINE_END,
      R: `(?:\\r\\n|[${LINE_END}\\v\\f])`,
      ...WORD_BOUNDARIES,
    };
    if (escaped in anchors) return anchors[escaped as keyof typeof anchors];
    // Java fails on a reference to a group that took no part, where JavaScript matches nothing and goes on.
    if (this.has("i") || /\||\)[?*{]/.test(this.pattern)) {
      throw this.unsupported("a back reference together with (?i), | or an optional group");
    }
    return `(?:\\${escaped})`;
  }

  /** A class in brackets, or an escape that names one. */
  private characterClass(): string | undefined {
    const named = this.eat(/^\\(?:([dDsSwWhHvV])|([pP])(?:\{([^}]*)\}|(.)))/);
    if (named?.[1]) return classFor(named[1]);
    if (named) {
      const members = propertyClass(named[3] ?? named[4], this.has("i"));
      if (!members) throw this.unsupported(named[0]);
      return `[${named[2] === "P" ? "^" : ""}${members}]`;
    }
    const opening = this.eat(/^\[(\^?)/);
    if (!opening) return undefined;
    const operands = [this.classMember()];
    while (!this.eat(/^\]/)) {
      if (this.eat(/^&&/)) operands.push("");
      else operands[operands.length - 1] += this.classMember();
    }
    const members = operands.length === 1 ? operands[0] : operands.map((operand) => `[${operand}]`).join("&&");
    return `[${opening[1]}${members}]`;
  }

  private classMember(): string {
    if (!this.rest) throw this.invalid("A [ is not closed.");
    const nested = this.characterClass();
    if (nested) return nested;
    const first = this.character();
    return this.range(first, this.eat(/^-(?=[^\][])/) ? this.character() : first);
  }

  private character(): number {
    const numeric = this.eat(/^\\(?:x\{([\da-f]+)\}|x([\da-f]{2})|0([0-3][0-7]{2}|[0-7]{1,2}))/i);
    if (numeric) return Number.parseInt(numeric[1] ?? numeric[2] ?? numeric[3], numeric[3] ? 8 : 16);
    const units = this.eat(/^\\u[dD][89abAB][\da-fA-F]{2}\\u[\da-fA-F]{4}|^\\u[\da-fA-F]{4}/);
    if (units) return (JSON.parse(`"${units[0]}"`) as string).codePointAt(0) as number;
    const control = this.eat(/^\\c(.)/s);
    if (control) return control[1].charCodeAt(0) ^ 64;
    const [, backslash, character] = this.eat(/^(\\?)(.?)/su) as RegExpExecArray;
    if (backslash && character in CONTROL_ESCAPES) return CONTROL_ESCAPES[character];
    if (backslash && /^[a-zA-Z\d]?$/.test(character)) throw this.invalid(`\\${character} means nothing.`);
    return character.codePointAt(0) as number;
  }

  /** Java's (?i) knows only the ASCII letters, and JavaScript's flag knows them all, so the other case is spelled out. */
  private range(first: number, last: number = first): string {
    const spell = (from: number, to: number): string => {
      return from === to ? `\\u{${from.toString(16)}}` : `[\\u{${from.toString(16)}}-\\u{${to.toString(16)}}]`;
    };
    const otherCase = [0x41, 0x61].flatMap((a) => {
      const [from, to] = [Math.max(first, a), Math.min(last, a + 25)];
      return this.has("i") && from <= to ? [spell(from ^ 0x20, to ^ 0x20)] : [];
    });
    return otherCase.length === 0 ? spell(first, last) : `[${spell(first, last)}${otherCase.join("")}]`;
  }
}
