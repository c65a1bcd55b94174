import fc from "fast-check";
import { expect, test } from "vitest";
import { INT, STRING } from "../../columns/types";
import { column, evaluate } from "./testing";

const CHARACTERS = [..."aaabbB00 ,%_\n\u00a0éßΣ日😀\uffff"];
const text = (maxLength) =>
  fc.oneof(
    fc.string({ unit: fc.constantFrom(...CHARACTERS), maxLength, size: "max" }),
    fc.string({ unit: fc.constantFrom(..."abB0 "), maxLength, size: "max" }),
  );
const ROWS = fc.sample(
  fc.tuple(fc.oneof(text(6), text(80)), fc.oneof(text(2), text(20)), fc.integer({ min: -30, max: 30 })),
  {
    seed: 3,
    numRuns: 2000,
  },
);
const COLUMNS = {
  s: column(
    STRING,
    ROWS.map(([s]) => s),
  ),
  p: column(
    STRING,
    ROWS.map(([, p]) => p),
  ),
  n: column(
    INT,
    ROWS.map(([, , n]) => n),
  ),
};

function editDistance(a, b) {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (const [i, x] of a.entries()) {
    const next = [i + 1];
    for (const [j, y] of b.entries()) next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + Number(x !== y)));
    row = next;
  }
  return row[b.length];
}

function substring(s, position, length) {
  const start = position < 0 ? [...s].length + position : Math.max(position - 1, 0);
  return [...s].slice(Math.max(start, 0), Math.max(start + length, 0)).join("");
}

const like = (s, pattern) => new RegExp(`^${pattern.replace(/%+/g, ".*").replaceAll("_", ".")}$`, "su").test(s);

test.each([
  ["length(s)", (s) => [...s].length],
  ["lower(s)", (s) => s.toLowerCase()],
  ["upper(s)", (s) => s.toUpperCase()],
  ["s < p", (s, p) => Buffer.compare(Buffer.from(s), Buffer.from(p)) < 0],
  ["s || p <= s || 'b'", (_, p) => Buffer.compare(Buffer.from(p), Buffer.from("b")) <= 0],
  ["s || p = s || 'a'", (_, p) => p === "a"],
  ["p IN ('a', 'b', 'ab', '', '😀')", (_, p) => ["a", "b", "ab", "", "😀"].includes(p)],
  ["substring(s, n, 19)", (s, _, n) => substring(s, n, 19)],
  ["substring(s, -20, n)", (s, _, n) => substring(s, -20, n)],
  ["right(s, n)", (s, _, n) => (n > 0 ? [...s].slice(-n).join("") : "")],
  ["trim(BOTH ' \u00a0😀a' FROM s)", (s) => s.replace(/^[ \u00a0😀a]+|[ \u00a0😀a]+$/gu, "")],
  ["translate(s, 'aé😀0', '日e')", (s) => s.replaceAll("a", "日").replaceAll("é", "e").replace(/😀|0/gu, "")],
  ["translate(s, 'é日', 'e')", (s) => s.replaceAll("é", "e").replaceAll("日", "")],
  ["lpad(s, 5, '😀0')", (s) => substring("😀0😀0😀", 1, 5 - [...s].length) + substring(s, 1, 5)],
  ["contains(s, p)", (s, p) => s.includes(p)],
  ["startswith(s, p)", (s, p) => s.startsWith(p)],
  ["endswith(s, p)", (s, p) => s.endsWith(p)],
  ["instr(s, p)", (s, p) => (s.includes(p) ? [...s.slice(0, s.indexOf(p))].length + 1 : 0)],
  ["replace(s, p, '<é>')", (s, p) => (p ? s.replaceAll(p, "<é>") : s)],
  ["split_part(s, p, 2)", (s, p) => (p ? (s.split(p)[1] ?? "") : "")],
  ["concat_ws(p, s, nullif(p, 'a'), s)", (s, p) => (p === "a" ? [s, s] : [s, p, s]).join(p)],
  ["s LIKE '%' || p || '_%b'", (s, p) => like(s, `%${p}_%b`)],
  ["s LIKE p", like],
  ["s LIKE '%ab'", (s) => s.endsWith("ab")],
  ["split(s, 'a ')", (s) => s.split("a ")],
  ["levenshtein(s, p)", (s, p) => editDistance([...s], [...p])],
  ["levenshtein(p, s, n)", (s, p, n) => (editDistance([...s], [...p]) <= n ? editDistance([...s], [...p]) : -1)],
  ["regexp_replace(s, '[^0-9]', '')", (s) => s.replace(/[^0-9]/gu, "")],
  ["regexp_replace(s, '[ a]+', ' ')", (s) => s.replace(/[ a]+/g, " ")],
  ["regexp_replace(s, '^[0a]+(?=.)', '')", (s) => s.replace(/^[0a]+(?=.)/, "")],
  ["regexp_replace(s, '^[^b]+', '')", (s) => s.replace(/^[^b]+/, "")],
])("%s", (sql, compute) => {
  expect(evaluate(sql, COLUMNS)).toEqual(ROWS.map((row) => compute(...row)));
});

test.each([
  ["a*+", /possessive/],
  ["(?>a)", /atomic/],
  ["(?u)a", /flag \(\?u\)/],
  ["(a)?\\\\1", /back reference/],
  ["\\\\p{javaLowerCase}", /javaLowerCase/],
])("the regular expression %s is refused by name", (pattern, feature) => {
  expect(() => evaluate(`s RLIKE '${pattern}'`, COLUMNS)).toThrow(
    expect.objectContaining({ code: "UNSUPPORTED", message: expect.stringMatching(feature) }),
  );
});
