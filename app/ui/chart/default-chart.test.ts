import { expect, test } from "vitest";
import { BIGINT, DATE, DOUBLE, INT, STRING } from "../../columns/types";
import { chartFits, defaultChart } from "./default-chart";

function columns(types) {
  return Object.entries(types).map(([label, type]) => ({ label, type }));
}

test.each([
  [
    { state: STRING, flights: BIGINT, delay: DOUBLE },
    { kind: "bar", x: "state", y: "flights" },
  ],
  [
    { id: INT, name: STRING, total: DOUBLE },
    { kind: "bar", x: "name", y: "total" },
  ],
  [
    { total: DOUBLE, name: STRING },
    { kind: "bar", x: "name", y: "total" },
  ],
  [
    { dept: INT, staff: BIGINT },
    { kind: "bar", x: "dept", y: "staff" },
  ],
  [
    { city: STRING, sold: DATE, total: DOUBLE },
    { kind: "line", x: "sold", y: "total", color: "city" },
  ],
  [
    { city: STRING, year: INT, total: DOUBLE },
    { kind: "line", x: "year", y: "total", color: "city" },
  ],
  [
    { weight: DOUBLE, speed: DOUBLE },
    { kind: "scatter", x: "weight", y: "speed" },
  ],
  [{ name: STRING }, undefined],
])("the default chart of case %#", (types, chart) => {
  expect(defaultChart(columns(types), 20)).toEqual(chart);
});

test("a saved chart no longer fits when its measure is gone or is text", () => {
  const chart = { kind: "bar", x: "a", y: "b" };
  expect(chartFits(chart, columns({ a: STRING, b: INT }))).toBe(true);
  expect(chartFits(chart, columns({ a: STRING, b: STRING }))).toBe(false);
  expect(chartFits(chart, columns({ b: INT }))).toBe(false);
});
