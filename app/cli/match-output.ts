import { jsonText } from "../formats/json/json-text";
import type { Fix, KeySuggestion, MatchReport, Misses, Side } from "../match/report-types";
import { formatCount } from "../wording";
import { printable } from "./terminal";
import { layOut } from "./text-table";

interface Findings {
  readonly names: Readonly<Record<Side, string>>;
  readonly on: KeySuggestion["on"];
  readonly report: MatchReport;
  readonly misses: Misses;
}

export function matchJson({ on, report, misses }: Findings): string {
  const { relationship, left, right, outputRows, keyTypes } = report;
  // Written as text, since JSON.stringify cannot keep all the digits of a key.
  const repeatedKeys = report.repeatedKeys.map((repeated) => {
    const key = repeated.key.map((value, position) => jsonText(value, keyTypes[position]));
    return `{"key":[${key}],"left":${repeated.left},"right":${repeated.right}}`;
  });
  const fields = {
    on: JSON.stringify(on.map((pair) => ({ left: pair.left.join("."), right: pair.right.join(".") }))),
    relationship: JSON.stringify(relationship),
    left: JSON.stringify(left),
    right: JSON.stringify(right),
    outputRows: JSON.stringify(outputRows),
    repeatedKeys: `[${repeatedKeys}]`,
    fixes: JSON.stringify(gainingOnTheLeft(misses.fixes, left.matched), ["steps", "leftMatched"]),
  };
  const lines = Object.entries(fields).map(([name, json]) => `  "${name}": ${json}`);
  return `{\n${lines.join(",\n")}\n}\n`;
}

/** The JSON form counts only the left side, so it leaves out steps that gain only on the right. */
function gainingOnTheLeft(fixes: readonly Fix[], matched: number): Fix[] {
  const simplerThan = (fix: Fix): Fix[] =>
    fixes.filter((other) => other !== fix && other.steps.every((step) => fix.steps.includes(step)));
  return fixes.filter(
    (fix) => fix.leftMatched > Math.max(matched, ...simplerThan(fix).map((other) => other.leftMatched)),
  );
}

export function matchText({ names, on, report, misses }: Findings): string {
  const keys = on.map(({ left, right }) => `${[names.left, ...left].join(".")} = ${[names.right, ...right].join(".")}`);
  const sides: readonly Side[] = ["left", "right"];
  return [
    `${printable(keys.join(" and "))}\n${report.failure ? "" : `The keys are ${report.relationship}.\n`}`,
    table(
      ["Table", "Rows", "Matched", "Unmatched", "Null keys"],
      sides.map((side) => {
        const { rows, matched, unmatched, nullKeys } = report[side];
        return [names[side], rows, matched, unmatched, nullKeys];
      }),
    ),
    table(["Join", "Rows"], Object.entries(report.outputRows)),
    table(
      ["Repeated key", "Left", "Right", "Output rows"],
      report.repeatedKeys.map(({ text, left, right }) => [text, left, right, left * right]),
    ),
    table(
      ["Fix", "Left matched", "Right matched"],
      misses.fixes.map(({ steps, leftMatched, rightMatched }) => [steps.join(" + "), leftMatched, rightMatched]),
    ),
    ...sides.map((side) =>
      table(
        [`Only in ${names[side]}`, "Rows", "Nearest key"],
        misses.unmatchedKeys[side].map(({ text, rows, nearest }) => [`"${text}"`, rows, nearest ? `"${nearest}"` : ""]),
      ),
    ),
  ]
    .filter((section) => section !== "")
    .join("\n");
}

function table(header: readonly string[], rows: readonly (readonly (string | number)[])[]): string {
  if (rows.length === 0) return "";
  const cells = rows.map((row) => row.map((cell) => (typeof cell === "number" ? formatCount(cell) : cell)));
  const { lines, rule } = layOut([header, ...cells], (column) => typeof rows[0][column] === "number");
  return lines([header]) + rule + lines(cells);
}
