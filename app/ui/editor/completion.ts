import { type Completion, type CompletionContext, type CompletionResult, ifNotIn } from "@codemirror/autocomplete";
import { SQLDialect, type SQLNamespace, schemaCompletionSource } from "@codemirror/lang-sql";
import type { Extension } from "@codemirror/state";
import { type Field, typeName } from "../../columns/types";
import { FUNCTIONS } from "../../plan/functions";
import { KEYWORDS } from "../../sql/keywords";
import { quoteName } from "../../sql/quote";
import { countOf } from "../../wording";
import { type PageTable, useTables } from "../state/tables";

const FUNCTION_NAMES = FUNCTIONS.map(({ name }) => name).filter((name) => !KEYWORDS.includes(name.toUpperCase()));

const dialect = SQLDialect.define({
  keywords: KEYWORDS.join(" ").toLowerCase(),
  types: "boolean int bigint double decimal string date timestamp",
  builtin: FUNCTION_NAMES.join(" "),
  identifierQuotes: "`",
  doubleQuotedStrings: true,
  backslashEscapes: true,
  caseInsensitiveIdentifiers: true,
});

const LANGUAGE_WORDS: readonly Completion[] = [
  ...KEYWORDS.map((label) => ({ label, boost: -1 })),
  ...FUNCTIONS.map(({ name, signature, help }) => ({
    label: name,
    detail: "function",
    info: `${signature}: ${help}`,
    boost: -2,
  })),
];

function completeField({ name, type }: Field): Completion {
  return { label: name, apply: quoteName(name), detail: type.kind === "struct" ? "STRUCT" : typeName(type), boost: 2 };
}

function completeTable({ name, rowCount, kind }: PageTable): Completion {
  return {
    label: name,
    apply: quoteName(name),
    detail: rowCount === undefined ? kind : countOf(rowCount, "row"),
    boost: 1,
  };
}

/** The library splits a name at its dots, unless they are escaped. */
function namespaceKey(name: string): string {
  return name.replaceAll(".", "\\.");
}

function fieldNamespace(fields: readonly Field[]): SQLNamespace {
  return Object.fromEntries(
    fields.map((field) => {
      const children = field.type.kind === "struct" ? fieldNamespace(field.type.fields) : [];
      return [namespaceKey(field.name), { self: completeField(field), children }];
    }),
  );
}

/** Tables, and after a dot the columns of a table or of its alias. */
function completeQualified(context: CompletionContext): CompletionResult | Promise<CompletionResult | null> | null {
  const entries = useTables
    .getState()
    .tables.map((table) => [
      namespaceKey(table.name),
      { self: completeTable(table), children: fieldNamespace(table.fields) },
    ]);
  return schemaCompletionSource({ dialect, schema: Object.fromEntries(entries) })(context);
}

/** Keywords, functions, and the columns of the tables that the text names: of all tables, while it names none. */
function completeWord(context: CompletionContext): CompletionResult | null {
  const word = context.matchBefore(/[.\p{L}\p{N}_]*/u);
  if (!word || /^\d|\./.test(word.text) || (word.text === "" && !context.explicit)) return null;
  const text = context.state.doc.toString().toLowerCase();
  const { tables } = useTables.getState();
  const named = tables.filter(({ name }) => text.includes(name.toLowerCase()));
  const fields = (named.length > 0 ? named : tables).flatMap((table) => table.fields);
  const columns = new Map(fields.map((field) => [field.name, completeField(field)]));
  return { from: word.from, options: [...columns.values(), ...LANGUAGE_WORDS], validFor: /^[\p{L}\p{N}_]*$/u };
}

const NOT_CODE = ["String", "LineComment", "BlockComment"];

export const sparkSql: Extension = [
  dialect.language,
  dialect.language.data.of({ autocomplete: ifNotIn(NOT_CODE, completeQualified) }),
  dialect.language.data.of({ autocomplete: ifNotIn([...NOT_CODE, "QuotedIdentifier"], completeWord) }),
];
