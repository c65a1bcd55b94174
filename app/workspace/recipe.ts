/** A link without data is a recipe: it says which tables a query needs, and any files with those columns will do. */

import { type Field, typeName } from "../columns/types";
import type { Session, Source } from "../database/session";
import type { LoadOptions } from "../formats/load-options";
import { sameName } from "../plan/catalog";
import { tokenize } from "../sql/lexer";
import { quoteName } from "../sql/quote";
import type { SharedQuery, SharedTable } from "./shared-query";

export interface Candidate {
  readonly name: string;
  readonly fields: readonly Field[];
}

export interface ColumnProblem {
  readonly column: string;
  readonly type: string;
  /** The type that the column has instead. Absent if the column is missing. */
  readonly foundType?: string;
}

/** What stands in for a column: one of the file's, converted or as it is; or with no `source`, NULL. */
export interface ColumnMapping {
  readonly source?: string;
  readonly keepType?: boolean;
}

export interface Assignment<C> {
  /** By the needed table's name. */
  readonly chosen: Map<string, C>;
  /** Some other choice fitted just as well. */
  readonly isAmbiguous: boolean;
}

const NUMBER_TYPE = /^(INT|BIGINT|DOUBLE|DECIMAL\(\d+,\d+\))$/;
const OTHER_CASTABLE_TYPE = /^(BOOLEAN|STRING|DATE|TIMESTAMP)$/;
/** The share of a table's columns that a file must have to be taken for it. */
const MIN_FIT = 0.5;

/** Next month's whole numbers may have decimals, and the query does not mind. */
function areAlike(a: string, b: string): boolean {
  return a === b || (NUMBER_TYPE.test(a) && NUMBER_TYPE.test(b));
}

function findField(fields: readonly Field[], name: string): Field | undefined {
  return fields.find((field) => sameName(field.name, name));
}

/** The names in a query and its views, in lower case, and whether it takes columns without naming them. */
export function mentionedNames({ sql, views = [] }: Pick<SharedQuery, "sql" | "views">): {
  names: Set<string>;
  takesAll: boolean;
} {
  try {
    const tokens = [sql, ...views.map((view) => view.sql)].flatMap(tokenize);
    const takesAll = tokens.some(
      ({ key }, index) =>
        key === "NATURAL" || (key === "*" && ["SELECT", "DISTINCT", ",", "."].includes(tokens[index - 1]?.key)),
    );
    return { names: new Set(tokens.map(({ value }) => value.toLowerCase())), takesAll };
  } catch {
    return { names: new Set(), takesAll: true };
  }
}

/** The columns that the query uses and `fields` lacks, or has with another type. */
export function columnProblems(query: SharedQuery, needed: SharedTable, fields: readonly Field[]): ColumnProblem[] {
  const { names, takesAll } = mentionedNames(query);
  return needed.columns.flatMap(([column, type]) => {
    if (!takesAll && !names.has(column.toLowerCase())) return [];
    const found = findField(fields, column);
    const foundType = found && typeName(found.type);
    return foundType !== undefined && areAlike(type, foundType) ? [] : [{ column, type, foundType }];
  });
}

/** From 0 to 1: the share of the needed columns that are there. One of another type counts a little less. */
function fitOf({ columns }: SharedTable, fields: readonly Field[]): number {
  const scores = columns.map(([column, type]): number => {
    const found = findField(fields, column);
    return found ? (areAlike(type, typeName(found.type)) ? 1 : 0.9) : 0;
  });
  return scores.reduce((sum, score) => sum + score, 0) / Math.max(1, columns.length);
}

/** The sender's load options for the table that a file turns out to be. A workbook gets some for each sheet that fits. */
export async function optionsFor(
  session: Session,
  file: Source,
  needs: readonly SharedTable[],
): Promise<LoadOptions[]> {
  if (needs.every(({ options }) => !options)) return [{}];
  const bestByPart = new Map<string | undefined, { readonly fit: number; readonly options: LoadOptions }>();
  for (const needed of needs) {
    const { options = {} } = needed;
    const preview = await session.preview(file, options).catch(() => undefined);
    const fit = preview ? fitOf(needed, preview.detected.columns) : 0;
    const part = preview?.detected.part;
    if (fit >= MIN_FIT && fit > (bestByPart.get(part)?.fit ?? 0)) bestByPart.set(part, { fit, options });
  }
  return bestByPart.size > 0 ? [...bestByPart.values()].map(({ options }) => options) : [{}];
}

/** Columns decide. Between equal fits, the table's name does, and then the fewest columns to spare. */
function scoreOf(needed: SharedTable, { name, fields }: Candidate, minFit: number): number {
  const fit = fitOf(needed, fields);
  const isNamesake = sameName(name, needed.name);
  if (fit < minFit && !isNamesake) return 0;
  const nameBonus = isNamesake ? 2 : name.toLowerCase().includes(needed.name.toLowerCase()) ? 1 : 0;
  return 1 + 1e6 * fit + nameBonus + 0.5 / (1 + Math.abs(fields.length - needed.columns.length));
}

/** Gives each needed table the candidate that fits it best, best pairs first. A candidate serves one table. */
export function assignTables<C extends Candidate>(
  needs: readonly SharedTable[],
  candidates: readonly C[],
  minFit: number = MIN_FIT,
): Assignment<C> {
  let pairs = needs
    .flatMap((needed) =>
      candidates.map((candidate) => ({ needed, candidate, score: scoreOf(needed, candidate, minFit) })),
    )
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score);
  const chosen = new Map<string, C>();
  let isAmbiguous = false;
  while (pairs.length > 0) {
    const [best, ...others] = pairs;
    const rivals = others.filter(({ needed, candidate }) => needed === best.needed || candidate === best.candidate);
    isAmbiguous ||= rivals.some(({ score }) => score === best.score);
    chosen.set(best.needed.name, best.candidate);
    pairs = others.filter((pair) => !rivals.includes(pair));
  }
  return { chosen, isAmbiguous };
}

/** A query that gives `table` the columns that `needed` has, each in the place of the one that stands in for it. */
export function mappingSql(
  needed: SharedTable,
  table: Candidate,
  mappings: ReadonlyMap<string, ColumnMapping>,
): string {
  const mapped = needed.columns.flatMap(([column, type]) => {
    const mapping = mappings.get(column);
    if (!mapping) return [];
    const value = mapping.source === undefined ? "NULL" : `t.${quoteName(mapping.source)}`;
    const field = mapping.source === undefined ? undefined : findField(table.fields, mapping.source);
    // The type's text comes from the link, so only a known type goes into SQL.
    const isKnown = NUMBER_TYPE.test(type) || OTHER_CASTABLE_TYPE.test(type);
    const converts = isKnown && !mapping.keepType && !(field && areAlike(type, typeName(field.type)));
    return [{ column, field, item: `${converts ? `CAST(${value} AS ${type})` : value} AS ${quoteName(column)}` }];
  });
  const items = table.fields.flatMap((field) => {
    const standIns = mapped.filter((each) => each.field === field).map(({ item }) => item);
    const isReplaced = mapped.some(({ column }) => sameName(column, field.name));
    const isNeeded = needed.columns.some(([column]) => sameName(column, field.name));
    const isKept = !isReplaced && (isNeeded || standIns.length === 0);
    return isKept ? [`t.${quoteName(field.name)}`, ...standIns] : standIns;
  });
  const empties = mapped.filter(({ field }) => !field).map(({ item }) => item);
  return `SELECT ${[...items, ...empties].join(", ")} FROM ${quoteName(table.name)} AS t`;
}
