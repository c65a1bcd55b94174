/** Which tables a script names, found without the engine. */
import { sameName } from "../plan/catalog";
import type * as ast from "../sql/ast";
import { parseScript } from "../sql/parser";
import { quoteName } from "../sql/quote";
import { visitNodes } from "../sql/walk";

export function tryParse(sql: string): readonly ast.Statement[] | undefined {
  try {
    return parseScript(sql);
  } catch {
    return undefined;
  }
}

/** The relations that name a table, as opposed to a WITH clause in whose reach they stand. */
function tableRelations(sql: string): ast.TableRelation[] {
  const relations: ast.TableRelation[] = [];
  const commonTables: { readonly name: string; readonly start: number; readonly end: number }[] = [];
  for (const statement of tryParse(sql) ?? []) {
    visitNodes(statement, (node) => {
      if (!("kind" in node)) return;
      if (node.kind === "table" && !node.namespace) relations.push(node);
      if (node.kind !== "query") return;
      for (const { name, span } of node.with ?? []) {
        const start = (node.recursive ? span?.start : span?.end) ?? 0;
        commonTables.push({ name, start, end: node.span?.end ?? sql.length });
      }
    });
  }
  return relations.filter(({ name, span }) => {
    const offset = span?.start ?? 0;
    return !commonTables.some((common) => sameName(common.name, name) && common.start <= offset && offset < common.end);
  });
}

/** Each once. SQL that does not parse reads none. */
export function tablesReadBy(sql: string): string[] {
  const names = tableRelations(sql).map(({ name }) => name);
  return names.filter((name, index) => names.findIndex((other) => sameName(other, name)) === index);
}

/** The tables and views that a script makes, replaces or drops; undefined if it does not parse. */
export function tablesChangedBy(sql: string): string[] | undefined {
  return tryParse(sql)?.flatMap((statement) =>
    "target" in statement && statement.kind !== "describeTable" ? [statement.target.name] : [],
  );
}

/** A table, or with the statement that makes it, a view. */
interface Named {
  readonly name: string;
  readonly sql?: string;
}

function neededAmong<T extends Named>(sql: string, known: readonly T[]): T[] {
  const made = tablesChangedBy(sql) ?? [];
  const names = tablesReadBy(sql).filter((name) => !made.some((other) => sameName(other, name)));
  return names.flatMap((name) => known.find((table) => sameName(table.name, name)) ?? []);
}

/** `wanted` and all that it reads, with each view after the tables and views that it reads. */
export function withDependencies<T extends Named>(
  wanted: readonly T[],
  known: readonly T[] = wanted,
  seen: Set<T> = new Set(),
): T[] {
  return wanted.flatMap((table) => {
    if (seen.has(table)) return [];
    seen.add(table);
    return [...withDependencies(neededAmong(table.sql ?? "", known), known, seen), table];
  });
}

/** The tables and views that a script needs from outside itself. */
export function tablesNeededBy<T extends Named>(sql: string, known: readonly T[]): T[] {
  return withDependencies(neededAmong(sql, known), known);
}

/** Points a script at other tables. Each keeps its old name as an alias, and all other text stays as it is. */
export function retarget(sql: string, newNames: ReadonlyMap<string, string>): string {
  const lastFirst = tableRelations(sql).sort((a, b) => (b.span?.start ?? 0) - (a.span?.start ?? 0));
  let text = sql;
  for (const { name, alias, span } of lastFirst) {
    const newName = [...newNames].find(([oldName]) => sameName(oldName, name))?.[1];
    if (!span || newName === undefined || sameName(newName, name)) continue;
    const written = /^(`(``|[^`])*`|[\p{L}\p{M}\p{N}_]+)/u.exec(text.slice(span.start))?.[0];
    if (written === undefined) continue;
    const replacement = alias === undefined ? `${quoteName(newName)} AS ${written}` : quoteName(newName);
    text = text.slice(0, span.start) + replacement + text.slice(span.start + written.length);
  }
  return text;
}
