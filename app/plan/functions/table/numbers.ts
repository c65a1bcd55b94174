import { BIGINT, DOUBLE, decimalType, INT, isNumeric, typeName } from "../../../columns/types";
import type { Expression } from "../../expression";
import { literal } from "../../expression-tree";
import { arithmetic } from "../arithmetic";
import { castsImplicitly, castTo } from "../cast";
import { decimalFor, roundedDecimal } from "../decimal-types";
import { callAt, constantOf, type Definition, define, mismatch, type Resolver, type Site } from "../definition";
import { intervalOf, makeInterval } from "../interval";

function rounding(name: string): Resolver {
  return ([value, scale], site) => {
    const digits = constantOf(scale, "digits", site) as number | null;
    const type = value.type.kind === "decimal" ? roundedDecimal(value.type, digits ?? 0) : value.type;
    return digits === null ? literal(null, type) : callAt(site, name, [value, literal(digits, INT)], type);
  };
}

function roundingToward(name: "ceil" | "floor", direction: string, aliases: readonly string[]): Definition[] {
  function toWhole([value]: readonly Expression[], site: Site): Expression {
    if (value.type.kind === "double") return callAt(site, name, [value], BIGINT);
    if (value.type.kind !== "decimal") return castTo(value, BIGINT, "strict");
    return value.type.scale === 0 ? value : rounding(name)([value, literal(0, INT)], site);
  }
  function toDigits([value, digits]: readonly Expression[], site: Site): Expression {
    const { type } = value;
    const decimal = isNumeric(type) ? decimalFor(type) : decimalType(38, 18);
    if (!castsImplicitly(type, decimal)) throw mismatch(site, `${site.name} takes a number, not ${typeName(type)}.`);
    return rounding(name)([castTo(value, decimal, "strict", site.span), digits], site);
  }
  return [
    define(`${name}(x NUMBER): BIGINT`, `Rounds ${direction} to a whole number. A DECIMAL stays a DECIMAL.`, {
      aliases,
      resolve: toWhole,
      title: ([x], called) => `${called === name ? name.toUpperCase() : called}(${x})`,
    }),
    define(`${name}(x ANY, digits INT): DECIMAL`, `Rounds ${direction} to so many digits after the point.`, {
      aliases,
      resolve: toDigits,
    }),
  ];
}

/** A sign function, which applies to an interval's amount too. */
function signed(signature: string, help: string, apply: Resolver, title?: Definition["title"]): Definition {
  function resolve([value]: readonly Expression[], site: Site): Expression {
    const interval = intervalOf(value);
    return interval ? makeInterval(apply([interval.amount], site), interval.field, site.span) : apply([value], site);
  }
  return define(signature, help, { resolve, title, takesIntervals: true });
}

/** A function from DOUBLE to DOUBLE that Spark names in capitals. */
function real(name: string, help: string): Definition {
  return define(`${name}(x DOUBLE): DOUBLE`, help, { title: name.toUpperCase() });
}

function checked(name: string, operator: string, failure: string): Definition {
  return define(`${name}(a ANY, b ANY): NUMBER`, `\`a ${operator} b\`, or NULL ${failure}.`, {
    resolve: arithmetic(operator, name),
  });
}

export const NUMBER_FUNCTIONS: readonly Definition[] = [
  signed("abs(x NUMBER): NUMBER", "The absolute value.", ([x], site) => callAt(site, "abs", [x], x.type)),
  signed("negative(x NUMBER): NUMBER", "`-x`.", ([x], site) => callAt(site, "negative", [x], x.type)),
  signed(
    "positive(x NUMBER): NUMBER",
    "`+x`.",
    ([x]) => x,
    ([x]) => `(+ ${x})`,
  ),
  define("sign(x DOUBLE): DOUBLE", "-1.0, 0.0 or 1.0.", {
    aliases: ["signum"],
    title: ([x], name) => `${name === "sign" ? name : "SIGNUM"}(${x})`,
  }),
  define("round(x NUMBER, digits INT = 0): NUMBER", "Rounds halves away from zero.", { resolve: rounding("round") }),
  define("bround(x NUMBER, digits INT = 0): NUMBER", "Rounds halves to the even digit.", {
    resolve: rounding("bround"),
  }),
  ...roundingToward("ceil", "up", ["ceiling"]),
  ...roundingToward("floor", "down", []),
  define("rint(x DOUBLE): DOUBLE", "The nearest whole number, halves to the even one."),
  define("mod(a ANY, b ANY): NUMBER", "`a % b`: the remainder, with the sign of a.", { resolve: arithmetic("%") }),
  define("pmod(a ANY, b ANY): NUMBER", "The remainder, never negative for a positive b.", {
    resolve: arithmetic("%", "pmod"),
  }),
  checked("try_add", "+", "on overflow"),
  checked("try_subtract", "-", "on overflow"),
  checked("try_multiply", "*", "on overflow"),
  checked("try_divide", "/", "where b is 0"),
  checked("try_mod", "%", "where b is 0"),
  define("power(x DOUBLE, exponent DOUBLE): DOUBLE", "x raised to a power.", {
    aliases: ["pow"],
    title: (args, name) => `${name === "pow" ? name : "POWER"}(${args.join(", ")})`,
  }),
  real("sqrt", "The square root."),
  real("cbrt", "The cube root."),
  real("exp", "e raised to x."),
  real("expm1", "`exp(x) - 1`, accurate near 0."),
  define("ln(x DOUBLE): DOUBLE", "The natural logarithm, or NULL unless x is positive."),
  define("log(x DOUBLE): DOUBLE", "The natural logarithm.", {
    resolve: (args, site) => callAt(site, "ln", args, DOUBLE),
    title: ([x]) => `LOG(E(), ${x})`,
  }),
  define("log(base DOUBLE, x DOUBLE): DOUBLE", "The logarithm to a base.", { title: "LOG" }),
  real("log10", "The logarithm to base 10."),
  real("log2", "The logarithm to base 2."),
  real("log1p", "`ln(1 + x)`, accurate near 0."),
  real("sin", "The sine of an angle in radians."),
  real("cos", "The cosine."),
  real("tan", "The tangent."),
  real("cot", "The cotangent."),
  real("sec", "The secant."),
  real("csc", "The cosecant."),
  real("asin", "The inverse sine, in radians."),
  real("acos", "The inverse cosine."),
  real("atan", "The inverse tangent."),
  define("atan2(y DOUBLE, x DOUBLE): DOUBLE", "The angle of the point (x, y).", { title: "ATAN2" }),
  real("sinh", "The hyperbolic sine."),
  real("cosh", "The hyperbolic cosine."),
  real("tanh", "The hyperbolic tangent."),
  real("asinh", "The inverse hyperbolic sine."),
  real("acosh", "The inverse hyperbolic cosine."),
  real("atanh", "The inverse hyperbolic tangent."),
  define("hypot(x DOUBLE, y DOUBLE): DOUBLE", "The distance of (x, y) from the origin.", { title: "HYPOT" }),
  real("degrees", "Radians as degrees."),
  real("radians", "Degrees as radians."),
  define("pi(): DOUBLE", "π.", { resolve: () => literal(Math.PI, DOUBLE), title: "PI" }),
  define("e(): DOUBLE", "Euler's number.", { resolve: () => literal(Math.E, DOUBLE), title: "E" }),
  define("factorial(n INT): BIGINT", "n!, or NULL unless n is from 0 to 20."),
  define(
    "width_bucket(x DOUBLE, low DOUBLE, high DOUBLE, buckets BIGINT): BIGINT",
    "Which of so many equal buckets holds x, from 1. Outside the range, 0 or buckets + 1.",
  ),
  define("bit_count(n BIGINT): INT", "How many of the 64 bits are set."),
  define("shiftleft(n INTEGER, bits INT): INTEGER", "Shifts the bits left."),
  define("shiftright(n INTEGER, bits INT): INTEGER", "Shifts the bits right, keeping the sign."),
  define("shiftrightunsigned(n INTEGER, bits INT): INTEGER", "Shifts the bits right, filling with zeros."),
];
