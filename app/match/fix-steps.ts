import { STRING } from "../columns/types";
import type * as ast from "../sql/ast";
import { call } from "../sql/build";
import { sameTree } from "../sql/walk";
import type { FixStep } from "./report-types";

/** As fixes list them. */
export const FIX_STEPS: readonly FixStep[] = [
  "trim",
  "ignore-case",
  "ignore-accents",
  "ignore-leading-zeros",
  "as-text",
];

/** Innermost first. */
const APPLIED_ORDER: readonly FixStep[] = ["as-text", "trim", "ignore-case", "ignore-accents", "ignore-leading-zeros"];

/** `translate` turns the first into plain spaces, and drops the second. */
const ODD_SPACES = "\t\r\n\u00A0\u2007\u202F\u3000";
const ZERO_WIDTH = "\u200B\uFEFF";

const ACCENTED =
  "àáâãäåāăąảạằắẳẵặầấẩẫậçćĉčďđèéêëēĕėęěẻẽẹềếểễệĝğģĥìíîïĩīįıỉịĵķĺļľłñńņňòóôõöøōőỏọồốổỗộơờớởỡợŕřśŝşšșţťțùúûüũūŭůűųủụưừứửữựŵýÿŷỳỷỹỵźżž";
/** Letters whose stroke is no separate mark in Unicode. */
const STROKED: Readonly<Record<string, string>> = { đ: "d", ı: "i", ł: "l", ø: "o", Đ: "D", Ł: "L", Ø: "O" };
/** Accents stored apart from their letter, as macOS writes them. */
const COMBINING_MARKS =
  "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u0309\u030A\u030B\u030C\u031B\u0323\u0326\u0327\u0328";

/**
 * The key as a join with these steps compares it. Steps that the key already has are kept.
 * Where the data has only ordinary spaces, `plainSpaces` makes the trim a bare `trim(key)`.
 */
export function applyFix(
  expression: ast.Expression,
  steps: readonly FixStep[],
  plainSpaces: boolean = false,
): ast.Expression {
  const { key, steps: present } = readFix(expression);
  const all = APPLIED_ORDER.filter((step) => steps.includes(step) || present.includes(step));
  const isShort = (step: FixStep): boolean => (step === "trim" ? plainSpaces : all.includes("ignore-case"));
  return all.reduce((inner, step) => applyStep(inner, step, isShort(step)), key);
}

/** The inverse of `applyFix`. */
export function readFix(expression: ast.Expression): { key: ast.Expression; steps: FixStep[] } {
  let key = expression;
  const found: FixStep[] = [];
  for (const step of APPLIED_ORDER.toReversed()) {
    const inner = [operandOf(operandOf(key)), operandOf(key)].find(
      (operand) => operand && [true, false].some((short) => sameTree(applyStep(operand, step, short), key)),
    );
    if (!inner) continue;
    found.push(step);
    key = inner;
  }
  return { key, steps: FIX_STEPS.filter((step) => found.includes(step)) };
}

function operandOf(expression: ast.Expression | undefined): ast.Expression | undefined {
  if (expression?.kind === "cast") return expression.operand;
  return expression?.kind === "call" ? expression.args[0] : undefined;
}

/** The `short` form of a trim knows only the ordinary space, and that of the accents only small letters. */
function applyStep(key: ast.Expression, step: FixStep, short: boolean): ast.Expression {
  switch (step) {
    case "as-text":
      return { kind: "cast", operand: key, type: STRING };
    case "trim":
      if (short) return call("trim", key);
      return call("trim", call("translate", key, text(ODD_SPACES + ZERO_WIDTH), text(" ".repeat(ODD_SPACES.length))));
    case "ignore-case":
      return call("lower", key);
    case "ignore-accents": {
      const letters = short ? ACCENTED : ACCENTED + ACCENTED.toUpperCase().replace("I", "İ");
      const plain = [...letters].map((letter) => STROKED[letter] ?? letter.normalize("NFD")[0]).join("");
      return call("translate", key, text(letters + COMBINING_MARKS), text(plain));
    }
    case "ignore-leading-zeros":
      // The last zero of "000" stays, or it would match empty text.
      return call("regexp_replace", key, text("^0+(?=.)"), text(""));
  }
}

function text(value: string): ast.StringLiteral {
  return { kind: "string", value };
}
