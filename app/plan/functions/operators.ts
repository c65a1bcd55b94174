import { BOOLEAN, INT } from "../../columns/types";
import type { Expression } from "../expression";
import { literal } from "../expression-tree";
import { arithmetic, bitwise } from "./arithmetic";
import { comparison, logic } from "./conditions";
import { callAt, type Resolver, type Site } from "./definition";
import { subscript } from "./nested";

function between([value, low, high]: readonly Expression[], site: Site): Expression {
  return callAt(site, "and", [comparison(">=")([value, low], site), comparison("<=")([value, high], site)], BOOLEAN);
}

function entries(names: readonly string[], resolver: (name: string) => Resolver): [string, Resolver][] {
  return names.map((name) => [name, resolver(name)]);
}

/** What the parser writes with a symbol or a keyword, and so always gives the right number of operands. */
export const OPERATORS: ReadonlyMap<string, Resolver> = new Map([
  ...entries(["+", "-", "*", "/", "%", "div"], arithmetic),
  ...entries(["&", "|", "^"], bitwise),
  ...entries(["=", "<=>", "<>", "<", "<=", ">", ">=", "in"], comparison),
  ...entries(["and", "or", "not"], logic),
  ["~", ([operand], site) => bitwise("^")([operand, literal(-1, INT)], site)],
  ["between", between],
  ["getitem", ([operand, index], site) => subscript(operand, index, site.span)],
]);

/** Operators that are other spellings of an operator or a function. */
export const OPERATOR_SYNONYMS: ReadonlyMap<string, string> = new Map([
  ["==", "="],
  ["!=", "<>"],
  ["||", "concat"],
  ["<<", "shiftleft"],
  [">>", "shiftright"],
  [">>>", "shiftrightunsigned"],
]);
