import { MAX_COLUMNS, tooManyColumns } from "../limits";
import { type NumberSpeller, spellNumber } from "./cell-formats";
import { elementPattern, unescapeXml } from "./xml";

const [CELL, VALUE, TEXT, PHONETIC] = ["c", "v", "t", "rPh"].map(elementPattern);
/** Libraries write formulas without computing them. One whose result is empty text has the type `str`. */
const UNSAVED_FORMULA = /<c\b(?![^<>]*\bt="str")[^<>]*><f\b[^<>]*(?:\/>|>[^<]*<\/f>)(?:<v ?\/>|<v><\/v>)?<\/c>/g;

/** Up to the last cell with a value. Text cells, and only they, are in quotes. */
export function spellCells(
  row: string,
  strings: readonly string[],
  spellers: readonly NumberSpeller[],
  name: string,
): (string | undefined)[] {
  const cells: (string | undefined)[] = [];
  let column = -1;
  for (const [, attributes, content] of row.matchAll(CELL)) {
    const letters = /\br=["']([A-Z]+)/.exec(attributes)?.[1];
    column = letters
      ? [...letters].reduce((count, letter) => count * 26 + letter.charCodeAt(0) - 64, 0) - 1
      : column + 1;
    if (column >= MAX_COLUMNS) throw tooManyColumns(name);
    if (!content) continue;
    const kind = /\bt=["'](\w+)/.exec(attributes)?.[1] ?? "n";
    VALUE.lastIndex = 0;
    const value = kind === "inlineStr" ? richText(content) : unescapeXml(VALUE.exec(content)?.[2] ?? "");
    const text = kind === "s" && value ? strings[Number(value)] : value;
    if (text === undefined) throw new Error("a shared string is missing");
    if (text === "") continue;
    if (kind === "n")
      cells[column] = (spellers[Number(/\bs=["'](\d+)/.exec(attributes)?.[1] ?? 0)] ?? spellNumber)(text.trim());
    else if (kind === "b") cells[column] = String(text === "1" || text === "true");
    else if (kind === "d" && /^[\dT:.+Z-]+$/.test(text)) cells[column] = text.replace(/T00:00:00(\.0+)?Z?$/, "");
    else cells[column] = `"${text.replaceAll('"', '""')}"`;
  }
  return cells;
}

/** Joins the runs of differently styled text, without the reading aids of Japanese. */
export function richText(xml: string): string {
  let text = "";
  for (const [, , run = ""] of (xml.includes("rPh") ? xml.replace(PHONETIC, "") : xml).matchAll(TEXT))
    text += unescapeXml(run);
  return text;
}

export function countUnsavedFormulas(row: string): number {
  return row.match(UNSAVED_FORMULA)?.length ?? 0;
}
