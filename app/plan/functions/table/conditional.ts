import { catalogName } from "../../../columns/text/catalog-name";
import {
  BIGINT,
  BOOLEAN,
  DATE,
  type DataType,
  DOUBLE,
  decimalType,
  INT,
  STRING,
  TIMESTAMP,
  typeName,
  VOID,
} from "../../../columns/types";
import type { Expression } from "../../expression";
import { call, literal } from "../../expression-tree";
import { castTo, unify } from "../cast";
import { comparison, resolveCase } from "../conditions";
import { callAt, type Definition, define, type Site } from "../definition";

const NULL = literal(null, VOID);
const ZERO = literal(0, INT);

function choose(when: Expression, result: Expression, otherwise: Expression, site: Site): Expression {
  return resolveCase([{ when, result }], otherwise, site.span);
}

function coalesce(values: readonly Expression[], site: Site): Expression {
  const args = unify(values, site.name, site.span);
  return args.length === 1 ? args[0] : callAt(site, "coalesce", args, args[0].type);
}

function nullIf([value, other]: readonly Expression[], site: Site): Expression {
  return choose(comparison("=")([value, other], site), NULL, value, site);
}

function decode([value, ...rest]: readonly Expression[], site: Site): Expression {
  const branches = Array.from({ length: rest.length >> 1 }, (_, i) => {
    return { when: comparison("<=>")([value, rest[2 * i]], site), result: rest[2 * i + 1] };
  });
  return resolveCase(branches, rest[2 * branches.length], site.span);
}

export const CONDITIONAL_FUNCTIONS: readonly Definition[] = [
  define("coalesce(value... ANY): ANY", "The first value that is not NULL.", { resolve: coalesce }),
  define("ifnull(value ANY, fallback ANY): ANY", "The value, or the fallback where it is NULL.", {
    aliases: ["nvl"],
    resolve: coalesce,
  }),
  define("nvl2(value ANY, present ANY, absent ANY): ANY", "`present` where the value is not NULL, else `absent`.", {
    resolve: ([value, present, absent], site) => choose(call("isnotnull", [value]), present, absent, site),
  }),
  define("nullif(value ANY, other ANY): ANY", "NULL where the two are equal, else the value.", { resolve: nullIf }),
  define("nullifzero(value ANY): ANY", "NULL in place of 0.", {
    resolve: ([value], site) => nullIf([value, ZERO], site),
  }),
  define("zeroifnull(value ANY): ANY", "0 in place of NULL.", {
    resolve: ([value], site) => coalesce([value, ZERO], site),
  }),
  define("if(condition ANY, then ANY, otherwise ANY): ANY", "`then` where the condition is true, else `otherwise`.", {
    resolve: ([condition, then, otherwise], site) => choose(condition, then, otherwise, site),
    title: (args) => `(IF(${args.join(", ")}))`,
  }),
  define(
    "decode(value ANY, search ANY, result ANY, more?... ANY): ANY",
    "The result after the first search that equals the value. A last odd argument is the default.",
    { resolve: decode },
  ),
  define("isnull(value ANY): BOOLEAN", "Whether the value is NULL.", { title: ([value]) => `(${value} IS NULL)` }),
  define("isnotnull(value ANY): BOOLEAN", "Whether the value is not NULL.", {
    title: ([value]) => `(${value} IS NOT NULL)`,
  }),
  define("equal_null(a ANY, b ANY): BOOLEAN", "`a <=> b`: like `=`, but NULL equals NULL.", {
    resolve: comparison("<=>"),
  }),
  define("isnan(x DOUBLE): BOOLEAN", "Whether x is NaN. False for NULL.", {
    resolve: ([x]) => call("<=>", [x, literal(Number.NaN, DOUBLE)]),
  }),
  define("nanvl(x DOUBLE, fallback DOUBLE): DOUBLE", "x, or the fallback where it is NaN.", {
    resolve: ([x, fallback], site) => choose(call("=", [x, literal(Number.NaN, DOUBLE)]), fallback, x, site),
  }),
  define("greatest(a T, more... T): T", "The largest value, skipping NULLs."),
  define("least(a T, more... T): T", "The smallest value, skipping NULLs."),
  define("raise_error(message STRING): VOID", "Stops the query with this message.", {
    resolve: (args, site) => callAt(site, "raise_error", args, VOID),
    title: ([message]) => `raise_error(USER_RAISED_EXCEPTION, map(errorMessage, ${message}))`,
  }),
];

function castFunction(type: DataType): Definition {
  return define(`${type.kind}(value ANY): ${typeName(type)}`, `\`CAST(value AS ${typeName(type)})\`.`, {
    resolve: ([value], site) => castTo(value, type, "strict", site.span),
    title: ([value]) => value,
    takesIntervals: true,
  });
}

export const CONVERSION_FUNCTIONS: readonly Definition[] = [
  ...[BOOLEAN, INT, BIGINT, DOUBLE, decimalType(10, 0), STRING, DATE, TIMESTAMP].map(castFunction),
  define("typeof(value ANY): STRING", "The name of the value's type.", {
    resolve: ([value]) => literal(catalogName(value.type), STRING),
  }),
];
