import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { BIGINT, DATE, DOUBLE, decimalType, INT, STRING, TIMESTAMP, typeName, VOID } from "../../columns/types";
import { commonType, resolveAggregate, resolveFunction } from ".";
import { isSparkFunction } from "./missing";
import { FUNCTION_GROUPS, FUNCTIONS } from "./table";

const span = { start: 3, end: 9 };
const columns = (...types) => types.map((type, id) => ({ kind: "column", id, type }));

test.each([
  [[INT, BIGINT], "BIGINT"],
  [[INT, decimalType(3, 2)], "DECIMAL(12,2)"],
  [[decimalType(38, 0), decimalType(38, 20)], "DECIMAL(38,0)"],
  [[STRING, INT], "BIGINT"],
  [[STRING, decimalType(5, 1)], "DOUBLE"],
  [[VOID, DATE, TIMESTAMP], "TIMESTAMP"],
  [[DATE, DOUBLE], undefined],
])("the common type of %j is %s", (types, expected) => {
  const type = commonType(types);
  expect(type && typeName(type)).toBe(expected);
});

test.each([
  ["sum", INT, "BIGINT"],
  ["sum", decimalType(30, 2), "DECIMAL(38,2)"],
  ["avg", decimalType(7, 2), "DECIMAL(11,6)"],
  ["avg", STRING, "DOUBLE"],
  ["collect_set", DATE, "ARRAY<DATE>"],
])("%s of %j is %s", (name, type, expected) => {
  expect(typeName(resolveAggregate(name, columns(type), span).type)).toBe(expected);
});

test.each([
  ["levenstein", [STRING], "UNKNOWN_FUNCTION", /Did you mean levenshtein\?/],
  ["strftime", [DATE], "UNKNOWN_FUNCTION", /date_format/],
  ["constructor", [], "UNKNOWN_FUNCTION", /no function constructor/],
  ["to_json", [STRING], "UNSUPPORTED", /Spark function to_json is not supported/],
  ["lpad", [STRING], "INVALID_QUERY", /lpad takes 2 to 3 arguments, not 1/],
  ["year", [INT], "TYPE_MISMATCH", /date of year must be a DATE, not INT/],
  ["+", [STRING, STRING], "TYPE_MISMATCH", /To join text, use \|\|/],
  ["=", [DATE, INT], "TYPE_MISMATCH", /Cannot compare DATE with INT/],
])("%s of %j is refused with its place", (name, types, code, message) => {
  expect(() => resolveFunction(name, columns(...types), span)).toThrow(
    expect.objectContaining({ code, span, message: expect.stringMatching(message) }),
  );
});

test("no function is both in the table and listed as missing", () => {
  expect(FUNCTIONS.filter(({ name }) => isSparkFunction(name))).toEqual([]);
});

// After a change to the table, `npx vitest run app/plan/functions --update` rewrites the page.
test("docs/functions.md lists the table", async () => {
  const page = new URL("../../../docs/functions.md", import.meta.url);
  const [introduction] = readFileSync(page, "utf8").split("\n## NULL and conditions\n");
  const sections = FUNCTION_GROUPS.map(({ heading, definitions }) => {
    const rows = definitions.map(({ signature, help, aliases = [] }) => {
      const also = aliases.length > 0 ? ` Also ${aliases.map((alias) => `\`${alias}\``).join(", ")}.` : "";
      return `| \`${signature}\` | ${help}${also} |\n`;
    });
    return `\n## ${heading}\n\n| Function | Result |\n|---|---|\n${rows.join("")}`;
  });
  await expect(introduction + sections.join("")).toMatchFileSnapshot(fileURLToPath(page));
});
