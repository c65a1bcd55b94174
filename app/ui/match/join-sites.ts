import { MortiseError } from "../../errors";
import { findJoin, type Leaf, leavesOf, listJoins, qualifierOf } from "../../match/list-joins";
import type { Join, Relation } from "../../sql/ast";
import type { SideNames } from "./words";

/** Later joins are counted only when they are opened. */
export const COUNTED_JOINS = 4;

/** A join of a query, as the report presents it. */
export interface Site {
  readonly sql: string;
  /** As `listJoins` numbers them. */
  readonly index: number;
  readonly join: Join;
  readonly names: SideNames;
  /** Whether a WHERE follows, which the counts leave out. */
  readonly isFiltered: boolean;
}

/** A side goes by its tables, with the alias of one that is used twice. */
function nameOf(side: Relation, all: readonly Leaf[]): string {
  const names = leavesOf(side).map((leaf) => {
    if (leaf.kind !== "table") return qualifierOf(leaf) ?? "the subquery";
    const isRepeated = all.some((other) => other !== leaf && other.kind === "table" && other.name === leaf.name);
    return isRepeated && leaf.alias ? `${leaf.name} (${leaf.alias})` : leaf.name;
  });
  return names.join(" + ");
}

function findSites(sql: string): Site[] {
  try {
    return listJoins(sql).map(({ index }) => {
      const { join, select } = findJoin(sql, index);
      const all = leavesOf(select.from ?? join);
      const names = { left: nameOf(join.left, all), right: nameOf(join.right, all) };
      return { sql, index, join, names, isFiltered: select.where !== undefined && join.type !== "comma" };
    });
  } catch (error) {
    if (error instanceof MortiseError) return [];
    throw error;
  }
}

let latest: { readonly sql: string; readonly sites: readonly Site[] } | undefined;

/** None for a text that does not parse. Every line on the canvas asks, so the latest answer is kept. */
export function sitesOf(sql: string): readonly Site[] {
  if (latest?.sql !== sql) latest = { sql, sites: findSites(sql) };
  return latest.sites;
}
