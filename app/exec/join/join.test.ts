import fc from "fast-check";
import { describe, it } from "vitest";
import { expectDuckDbAnswers } from "../testing/compare";
import { FIELDS } from "../testing/random-tables";

const column = fc.constantFrom(...FIELDS.map(({ name }) => name));
const key = fc.oneof(
  fc.tuple(column, fc.constantFrom("=", "=", "<=>")).map(([name, operator]) => `a.${name} ${operator} b.${name}`),
  fc.constantFrom("a.s = b.t", "a.i = b.b", "a.i + 1 = b.i", "lower(a.s) = lower(b.s)", "a.id = b.id", "a.i = b.id"),
);
const inequality = fc
  .tuple(column, fc.constantFrom("<", "<=", ">", ">="))
  .map(([name, operator]) => `a.${name} ${operator} b.${name}`);
const other = fc.constantFrom(
  "a.id <> b.id",
  "a.id < b.id",
  "a.i + b.i > 3",
  "(a.i = b.i OR a.s = b.s)",
  "b.flag",
  "a.v > 1",
  "a.id BETWEEN b.i AND b.id",
  "b.id BETWEEN a.id - 2 AND a.id + 1",
  "(a.t = b.t OR (a.t IS NULL AND b.t IS NULL))",
);
const condition = fc
  .tuple(fc.array(key, { maxLength: 3 }), fc.array(fc.oneof(inequality, other), { maxLength: 3 }))
  .map((parts) => parts.flat().join(" AND ") || "true");
const shortCondition = fc.oneof(
  key,
  condition,
  fc.tuple(key, inequality).map((parts) => parts.join(" AND ")),
);
const pairType = fc.constantFrom("INNER", "LEFT", "RIGHT", "FULL");
const rightTable = fc.constantFrom("r", "r", "l", "(SELECT * FROM r WHERE i <> 1)");

const comparison = (sql) => ({ sql, duckdb: sql.replaceAll("<=>", "IS NOT DISTINCT FROM") });

describe("joins give DuckDB's rows", () => {
  it("inner and outer", () => {
    const query = fc.tuple(pairType, rightTable, shortCondition, column, column);
    return expectDuckDbAnswers(
      query.map(([type, right, on, x, y]) =>
        comparison(`SELECT a.id, b.id, a.${x}, b.${y}, b.s FROM l a ${type} JOIN ${right} b ON ${on}`),
      ),
      40,
    );
  });

  it("on a unique key and text", () => {
    const unique = fc.constantFrom("a.id = b.id", "a.i = b.id", "a.wide <=> b.wide");
    const text = fc.constantFrom("a.s = b.s", "a.t = b.s", "a.s = b.s AND a.t = b.t", "a.s = b.s AND a.v <= b.v");
    const query = fc.tuple(pairType, rightTable, unique, text);
    return expectDuckDbAnswers(
      query.map(([type, right, ...on]) =>
        comparison(`SELECT a.id, b.id FROM l a ${type} JOIN ${right} b ON ${on.join(" AND ")}`),
      ),
      15,
    );
  });

  it("semi, anti and EXISTS", () => {
    const query = fc
      .tuple(fc.constantFrom("SEMI", "ANTI", "EXISTS"), rightTable, shortCondition)
      .map(([type, right, on]) => {
        if (type !== "EXISTS") return comparison(`SELECT a.id, a.s FROM l a ${type} JOIN ${right} b ON ${on}`);
        return comparison(`SELECT a.id, EXISTS (SELECT 1 FROM ${right} b WHERE ${on}) FROM l a`);
      });
    return expectDuckDbAnswers(query, 20);
  });

  it("of a table with itself, on bounds between different columns", () => {
    const bound = fc.constantFrom("a.i <= b.wide", "a.v > b.d", "a.s < b.t", "a.id >= b.i", "a.wide < b.id");
    const query = fc
      .tuple(
        fc.constantFrom("INNER", "SEMI", "LEFT", "RIGHT"),
        column,
        fc.constantFrom("<", "<>"),
        fc.array(bound, { minLength: 1, maxLength: 2 }),
      )
      .map(([type, name, apart, bounds]) => {
        const on = [`a.${name} = b.${name}`, `a.id ${apart} b.id`, ...bounds].join(" AND ");
        return comparison(`SELECT a.id${type === "SEMI" ? "" : ", b.id"} FROM l a ${type} JOIN l b ON ${on}`);
      });
    return expectDuckDbAnswers(query, 12);
  });

  it("in chains, grouped", () => {
    const query = fc.tuple(pairType, key, pairType, key, column).map(([first, on, second, nextOn, name]) => {
      const from = `l a ${first} JOIN r b ON ${on} ${second} JOIN l c ON ${nextOn.replaceAll("a.", "c.")}`;
      return comparison(
        `SELECT b.${name}, a.t, count(*), count(a.id), sum(c.id), max(b.s) FROM ${from} GROUP BY b.${name}, a.t`,
      );
    });
    return expectDuckDbAnswers(query, 12);
  });

  it("when pairs are only aggregated", () => {
    const query = fc
      .tuple(rightTable, shortCondition)
      .map(([right, on]) =>
        comparison(
          `SELECT a.t, count(*), sum(a.i), sum(b.v), min(b.i), max(b.day) FROM l a JOIN ${right} b ON ${on} GROUP BY a.t`,
        ),
      );
    return expectDuckDbAnswers(query, 15);
  });
});
