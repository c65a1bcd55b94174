import type * as ast from "../../sql/ast";
import { type Language, stringCode } from "./language";

/** How tightly code binds. Python's `&` outranks `==`, so comparisons and logic share the lowest level. */
export const LOOSE = 0;
export const SUM = 1;
export const PRODUCT = 2;
export const PREFIX = 3;
export const ATOM = 4;

/** An expression of Spark's type Column. */
export interface Code {
  readonly text: string;
  readonly level: number;
}

export function bracketed({ text, level }: Code, minimum: number): string {
  return level < minimum ? `(${text})` : text;
}

export function functionCode(language: Language, name: string, ...args: string[]): Code {
  return { text: `${language.functions}${name}(${args.join(", ")})`, level: ATOM };
}

/** `call` is a method with its arguments. */
export function methodCode(receiver: Code, call: string): Code {
  return { text: `${bracketed(receiver, ATOM)}.${call}`, level: ATOM };
}

/** A name as the DataFrame API parses it, where a dot would otherwise start a field. */
export function nameCode(parts: readonly string[]): string {
  return stringCode(parts.map((part) => (/^\w+$/.test(part) ? part : `\`${part.replaceAll("`", "``")}\``)).join("."));
}

export function integerCode(expression: ast.Expression): string | undefined {
  const isInteger = expression.kind === "number" && !expression.suffix && /^-?\d{1,9}$/.test(expression.text);
  return isInteger ? String(Number(expression.text)) : undefined;
}

/** The value in the host language, where Spark gives that the type that it has in SQL. `0.3` would be a DOUBLE. */
export function literalCode(expression: ast.Expression, language: Language): string | undefined {
  if (expression.kind === "string") return stringCode(expression.value);
  if (expression.kind === "boolean") return language.booleans[Number(expression.value)];
  if (expression.kind !== "number" || expression.suffix) return undefined;
  if (/^-?\d+(\.\d+)?e[+-]?\d+$/i.test(expression.text)) return expression.text.replace(/^(-?)0+(?=\d)/, "$1");
  if (!/^-?\d{1,18}$/.test(expression.text)) return undefined;
  const value = BigInt(expression.text);
  return value + (BigInt.asIntN(32, value) === value ? "" : language.longSuffix);
}
