import type { Span } from "../../errors";
import { QUOTED_WORDS } from "../keywords";
import type { Token } from "../lexer";
import { misspelt } from "../nearest";
import { quoteName } from "../quote";
import type { Cursor } from "./cursor";

interface Expectation {
  readonly expected: string;
  readonly wantsName: boolean;
  readonly tried: readonly (readonly string[])[];
}

const MAX_SHOWN_LENGTH = 40;

/** Words the error for an unexpected token, with the likeliest fix. */
export function describeMistake(cursor: Cursor, expectation: Expectation): { message: string; span: Span } {
  const found = cursor.peek();
  const before = cursor.peek(-1);
  const problem = `Expected ${expectation.expected}, but ${found.kind === "end" ? "the SQL ends" : `found ${show(cursor, found)}`}.`;
  const keywords = expectation.tried.filter(([first]) => /^\w/.test(first));

  const meantHere = keywordMeant(found, keywords);
  if (meantHere) return { message: `${problem} Did you mean ${meantHere}?`, span: spanOf(found) };
  // In `SELECT a FORM t` the misspelt word passes for an alias, and parsing stops one token later.
  const meantBefore = found.kind !== "end" && keywordMeant(before, keywords);
  if (meantBefore && meantBefore !== before.key) {
    return { message: `Unexpected ${show(cursor, before)}. Did you mean ${meantBefore}?`, span: spanOf(before) };
  }
  const span = spanOf(found.kind === "end" ? before : found);
  return { message: `${problem} ${adviceFor(cursor, expectation) ?? ""}`.trim(), span };
}

function keywordMeant(token: Token, keywords: Expectation["tried"]): string | undefined {
  if (token.kind !== "word" || token.key.length < 3) return undefined;
  const phrases = keywords.map((keys) => keys.join(" "));
  if (QUOTED_WORDS.has(token.key)) return phrases.find((phrase) => phrase.startsWith(`${token.key} `));
  const firstWord = misspelt(
    token.key,
    keywords.map(([first]) => first),
  );
  return firstWord ? phrases[keywords.findIndex(([first]) => first === firstWord)] : misspelt(token.key, phrases);
}

function adviceFor(cursor: Cursor, { wantsName, tried }: Expectation): string | undefined {
  const found = cursor.peek();
  const before = cursor.peek(-1);
  if (found.kind === "string" && (wantsName || cursor.text[found.start] === '"')) {
    return `Quotes make a string. A name goes in backticks: ${quoteName(found.value.slice(0, MAX_SHOWN_LENGTH))}.`;
  }
  if (before.key === ",") return "Remove the comma before it, or add the missing item.";
  if (found.key === "[") return "A name goes in backticks, not in square brackets.";
  if (found.key === "-" && found.start === before.end) return "A name with a hyphen goes in backticks.";
  if (found.key === ")" && !tried.some(([first]) => first === ")") && before.key !== "(") {
    return "Check that the parentheses pair up.";
  }
  if (found.key === "SELECT") return "A subquery goes in parentheses, and a semicolon separates statements.";
  if (found.key === "FETCH" || before.key === "FETCH") return "Use LIMIT n.";
  if (
    ["WHERE", "GROUP", "HAVING", "ORDER", "JOIN", "LIMIT"].includes(found.key) &&
    tried.some(([first]) => first === ";")
  ) {
    return "Clauses go in the order SELECT, FROM, JOIN, WHERE, GROUP BY, HAVING, ORDER BY, LIMIT, OFFSET.";
  }
  if (QUOTED_WORDS.has(found.key)) return wantsName ? `If it is a name, write ${quoteName(found.value)}.` : undefined;
  if (cursor.atName() && cursor.atName(-1)) return "Is a comma missing? A name with spaces goes in backticks.";
  return undefined;
}

function show(cursor: Cursor, token: Token): string {
  const source = cursor.text.slice(token.start, token.end);
  const shown = source.length > MAX_SHOWN_LENGTH ? `${source.slice(0, MAX_SHOWN_LENGTH)}…` : source;
  return token.kind === "symbol" ? `"${shown}"` : shown;
}

function spanOf({ start, end }: Token): Span {
  return { start, end };
}
