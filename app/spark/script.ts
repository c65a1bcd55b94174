/** What must be known of a script to send it to Spark, whose grammar is wider than Mortise's. */

import { sameName } from "../plan/catalog";
import type * as ast from "../sql/ast";
import { type Token, tokenize } from "../sql/lexer";
import { parseScript } from "../sql/parser";
import { printStatement } from "../sql/printer";
import { tablesReadBy, tryParse, withDependencies } from "../workspace/table-references";

export interface ScriptPart {
  /** With blanks in place of all that came before, so that Spark's lines and columns are the script's. */
  readonly sql: string;
  readonly isQuery: boolean;
}

const QUERY_OPENERS = ["SELECT", "WITH", "VALUES", "FROM", "TABLE", "("];

export function splitScript(script: string): ScriptPart[] {
  const parts: ScriptPart[] = [];
  let first: Token | undefined;
  let end = 0;
  for (const token of tokenize(script).filter(({ kind }) => kind !== "comment")) {
    if (token.kind !== "end" && token.key !== ";") {
      first ??= token;
      end = token.end;
    } else if (first) {
      const blanks = script
        .slice(0, first.start)
        .replace(/[^\r\n]/gu, " ")
        .replace(/ +(?=[\r\n])/g, "");
      parts.push({ sql: blanks + script.slice(first.start, end), isQuery: QUERY_OPENERS.includes(first.key) });
      first = undefined;
    }
  }
  return parts;
}

/** The statement that makes a local view on Spark: temporary however it was written, and under its present name. */
export function temporaryViewSql(name: string, sql: string): string {
  const [{ query, columnAliases }] = parseScript(sql) as ast.Create[];
  return printStatement({
    kind: "createView",
    target: { name },
    columnAliases,
    query,
    temporary: true,
    orReplace: true,
  });
}

function namesIn(sql: string): string[] {
  const statements = tryParse(sql);
  // In SQL that only Spark can parse, any name may be a table's.
  if (!statements)
    return tokenize(sql).flatMap(({ kind, value }) => (kind === "word" || kind === "quotedName" ? value : []));
  const inspected = statements.flatMap((each) =>
    each.kind === "describeTable" || each.kind === "cacheTable" ? each.target.name : [],
  );
  return [...tablesReadBy(sql), ...inspected];
}

/** The tables that a script reads, and those that its views read in turn. Each comes after what it needs. */
export function tablesUsedBy<T extends { readonly name: string; readonly sql?: string }>(
  sql: string,
  tables: readonly T[],
): T[] {
  const named = namesIn(sql).flatMap((name) => tables.find((table) => sameName(table.name, name)) ?? []);
  return withDependencies(named, tables);
}
