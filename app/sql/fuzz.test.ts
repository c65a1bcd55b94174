import fc from "fast-check";
import { expect, test } from "vitest";
import { MortiseError } from "../errors";
import { KEYWORDS } from "./keywords";
import { parseExpression, parseScript } from "./parser";
import { printStatement } from "./printer";
import { quoteName, quoteString } from "./quote";
import { treeKey } from "./walk";

const runs = (count) => ({
  seed: Number(process.env.FUZZ_SEED ?? 6),
  numRuns: count * Number(process.env.FUZZ_SCALE ?? 1),
});

/** Gives whether the text parsed. */
function checkText(text) {
  let statements = [];
  try {
    statements = parseScript(text);
  } catch (error) {
    if (!(error instanceof MortiseError)) throw error;
    const { span, line, column } = error;
    expect(span.start >= 0 && span.start <= span.end && span.end <= text.length && line >= 1 && column >= 1).toBe(true);
    return false;
  }
  for (const statement of statements) {
    const printed = printStatement(statement);
    expect(parseScript(printed).map(treeKey), printed).toEqual([treeKey(statement)]);
  }
  return true;
}

/** Each `<name>` stands for one of that rule's forms. The first form of a rule never recurses. */
const GRAMMAR = {
  name: ["a", "b", "`x y`", "`order`", "`ALL`", "`a``b`", "date", "`from`", "1st", "`null`", "`not`", "`when`", "day"],
  literal: [
    "1",
    "-2",
    "1.5e3",
    "7L",
    "'x'",
    '"it\'s"',
    "'\\\\\\n'",
    "NULL",
    "TRUE",
    "DATE '2024-01-31'",
    "INTERVAL 2 DAYS",
    "INTERVAL '1-2' YEAR TO MONTH",
  ],
  type: ["INT", "DECIMAL(10, 2)", "ARRAY<<type>>", "STRUCT<<name>: <type>, b STRING>"],
  value: [
    "<name>",
    "<literal>",
    "<name>.<name>",
    "(<e>)",
    "<value> + <value>",
    "<value> - <value>",
    "<value> * <value>",
    "<value> div <value>",
    "<value> || <value>",
    "<value> & <value>",
    "<value> <=> <value>",
    "<value> < <value>",
    "- <value>",
    "~ <value>",
    "(<e>)[<value>]",
    "(<e>).<name>",
    "(<e>)::DATE",
    "(<e>, <item>)",
    "struct(<item>)",
    "CAST(<e> AS <type> )",
    "EXTRACT(year FROM <value>)",
    "trim(LEADING <value> FROM <value>)",
    "position(<value> IN <value>)",
    "CASE WHEN <e> THEN <e> END",
    "CASE <e> WHEN <e> THEN <e> ELSE <e> END",
    "f(<e>, <e>)",
    "count(DISTINCT <e>) FILTER (WHERE <e>)",
    "lag(<e>) IGNORE NULLS OVER <window>",
    "(<query>)",
  ],
  e: [
    "<value>",
    "<value>",
    "<e> AND <e>",
    "<e> OR <e>",
    "NOT <e>",
    "<value> IS NOT NULL",
    "<value> IS DISTINCT FROM <value>",
    "<value> NOT BETWEEN <value> AND <value>",
    "<value> IN (<e>, <e>)",
    "<value> NOT IN (<query>)",
    "<value> ILIKE <value> ESCAPE '!'",
    "EXISTS (<query>)",
  ],
  window: [
    "w",
    "()",
    "(PARTITION BY <e> ORDER BY <order>)",
    "(ORDER BY <order> RANGE BETWEEN <value> PRECEDING AND UNBOUNDED FOLLOWING)",
  ],
  order: ["<e>", "<e> DESC", "<e> ASC NULLS LAST"],
  item: ["<e>", "<e> AS <name>", "*", "<name>.* EXCEPT (<name>, a.b)", "f(<e>) AS (a, <name>)"],
  table: [
    "<name>",
    "<name>.<name> <name>",
    "(<query>) AS t(<name>)",
    "(<query>)",
    "VALUES (<e>, <e>) t",
    "range(<e>) r",
    "LATERAL (<query>) l",
    "(<from>)",
  ],
  from: [
    "<table>",
    "<from>, <table>",
    "<from> JOIN <table> ON <e>",
    "<from> FULL JOIN <table> USING (<name>)",
    "<from> NATURAL LEFT JOIN <table>",
    "<from> ANTI JOIN <table>",
  ],
  group: ["ALL", "<e>, <e>", "ROLLUP (<e>, (<e>, <e>))", "a, GROUPING SETS ((), <e>)", "<e> WITH CUBE"],
  select: [
    "SELECT <item>",
    "SELECT DISTINCT <item>, <item> FROM <from>",
    "SELECT /*+ BROADCAST(<name>) */ <item> FROM <from> WHERE <e>",
    "SELECT <item> FROM <from> LATERAL VIEW OUTER explode(<e>) v AS <name>",
    "SELECT <item> FROM <from> GROUP BY <group> HAVING <e>",
    "SELECT <item> FROM <from> WINDOW w AS <window> QUALIFY <e>",
    "VALUES (<e>), (<e>)",
    "(<query>)",
  ],
  body: ["<select>", "<select>", "<body> UNION ALL <select>", "<body> EXCEPT <select>", "<body> INTERSECT <select>"],
  query: [
    "<body>",
    "<body>",
    "<body> ORDER BY <order> LIMIT <value> OFFSET 1",
    "WITH RECURSIVE <name>(a) AS (<query>), b AS (<query>) <body>",
  ],
  statement: [
    "<query>",
    "<query>",
    "CREATE OR REPLACE TEMP VIEW <name> AS <query>",
    "CACHE TABLE <name> AS <query>",
    "DESCRIBE <name>",
    "DESCRIBE QUERY <query>",
    "EXPLAIN ANALYZE <query>",
    "DROP VIEW IF EXISTS <name>",
  ],
};

/** Spends one of `choices` on each rule, so that a shorter list gives a shorter text. */
function derive(choices) {
  let used = 0;
  const expand = (rule, depth) => {
    const forms = GRAMMAR[rule];
    const form = forms[depth > 9 ? 0 : (choices[used++] ?? 0) % forms.length];
    return form.replace(/<([a-z]+)>/g, (_, inner) => expand(inner, depth + 1));
  };
  return expand("statement", 0);
}

const statement = fc.array(fc.nat(10_000), { maxLength: 80, size: "max" }).map(derive);
const token = fc.constantFrom(
  ...KEYWORDS,
  ..."( ) , . * - + ; ' \" ` \\ /* */ /*+ -- < > :: [ ] -> 1 1.5 'x' a \n".split(" "),
);

test("any text gives a tree or a located error", () => {
  const text = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.string(),
    fc.array(token).map((tokens) => tokens.join(" ")),
  );
  fc.assert(
    fc.property(fc.constantFrom("", "SELECT ", "SELECT * FROM "), text, (start, rest) => void checkText(start + rest)),
    runs(1200),
  );
});

test("printing a tree and parsing it again changes nothing", () => {
  let parsed = 0;
  fc.assert(
    fc.property(statement, (text) => void (checkText(text) && parsed++)),
    runs(600),
  );
  expect(parsed).toBeGreaterThan(runs(600).numRuns * 0.9);
});

test("so it is for statements with a few words changed", () => {
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(2), fc.array(token, { maxLength: 1 })), {
    minLength: 1,
    maxLength: 2,
  });
  const property = fc.property(statement, edits, (text, changes) => {
    const words = text.match(/`[^`]*`|'[^']*'|\w+|<=>|\|\||::|\/\*\+|\*\/|\S/g);
    for (const [place, removed, added] of changes) words.splice(place % words.length || 0, removed, ...added);
    checkText(words.join(" "));
  });
  fc.assert(property, runs(1200));
});

test("any text survives as a name and as a string", () => {
  const text = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.string({ unit: fc.constantFrom(..."\\'\"`$a{}%_u0\n\ud800") }),
    fc.constantFrom(...KEYWORDS),
  );
  const property = fc.property(text, (value) => {
    expect(parseExpression(quoteName(value)).parts).toEqual([value]);
    expect(parseExpression(quoteString(value)).value).toBe(value);
  });
  fc.assert(property, runs(600));
});
