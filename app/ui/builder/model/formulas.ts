/** Formulas as people type and read them: columns go by their bare names wherever those are clear. */
import { sameName } from "../../../plan/catalog";
import type { Expression } from "../../../sql/ast";
import { column } from "../../../sql/build";
import { nearest } from "../../../sql/nearest";
import { parseExpression } from "../../../sql/parser";
import { type Card, type Output, refuse } from "./design";
import { isPerRow, mapColumns, textOf } from "./expressions";
import { meaningsOf } from "./scope";
import { rejectSubqueries } from "./undrawable";

const BARE_FUNCTIONS = /^current_(date|timestamp)$/i;

/** A formula may use the name of a computed column, and then takes over its formula. */
export function readFormula(text: string, cards: readonly Card[], outputs: readonly Output[] = []): Expression {
  // A spreadsheet's formulas begin with an equals sign.
  const written = parseExpression(text.replace(/^\s*=/, ""));
  if (written.kind === "star") refuse("A formula gives one value, and `*` is all columns.");
  rejectSubqueries(written);
  return mapColumns(written, (each) => {
    const name = each.parts.join(".");
    const meanings = meaningsOf(each, cards);
    if (meanings.length > 1) refuse(`Several tables have ${name}. Write ${meanings.map(textOf).join(" or ")}.`);
    const meaning = meanings[0] ?? outputs.find((output) => sameName(output.name ?? "", name))?.expression;
    if (meaning || BARE_FUNCTIONS.test(name)) return meaning ?? each;
    const known = cards.flatMap(({ table }) => table.fields.map((field) => field.name));
    const likely = nearest(each.parts[each.parts.length - 1], known);
    return refuse(
      `There is no column ${name}. ${likely ? `Did you mean ${likely}?` : "Text goes in 'single quotes'."}`,
    );
  });
}

export function formulaText(expression: Expression, cards: readonly Card[]): string {
  return textOf(
    mapColumns(expression, (each) => {
      const bare = column(...each.parts.slice(1));
      const meanings = bare.parts.length > 0 ? meaningsOf(bare, cards) : [];
      return meanings.length === 1 && textOf(meanings[0]) === textOf(each) ? bare : each;
    }),
  );
}

export function rejectSummaries(formula: Expression): void {
  if (!isPerRow(formula))
    refuse("This needs more than one row. Filter on it under Group, or use the result as a table first.");
}
