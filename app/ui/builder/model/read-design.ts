import { MortiseError, type Span } from "../../../errors";
import { sameName } from "../../../plan/catalog";
import type * as ast from "../../../sql/ast";
import { tokenize } from "../../../sql/lexer";
import { parseScript } from "../../../sql/parser";
import { visitNodes } from "../../../sql/walk";
import { freeName } from "../../../workspace/table-names";
import { type Block, type Design, EMPTY_BLOCK, type Stack, type Step, type TableShape } from "./design";
import { startWith } from "./join-edits";
import { aliasFor } from "./names";
import { readBlock } from "./read-block";
import { withDistinctNames } from "./scope";
import { readStack } from "./stack";
import { shapeOfStep, tablesAt } from "./steps";
import { Undrawable } from "./undrawable";

/** Why a text has no design. The text is then left exactly as it is. */
export interface Obstacle {
  readonly message: string;
  readonly span?: Span;
}

export type Reading =
  | { readonly design: Design; readonly obstacle?: undefined }
  | { readonly design?: undefined; readonly obstacle: Obstacle };

interface Reader {
  readonly loaded: readonly TableShape[];
  /** Grows as WITH entries and subqueries in FROM are read. */
  readonly steps: Step[];
  /** Every name that a new step must not hide. */
  readonly taken: string[];
}

function addStep(reader: Reader, name: string, body: Block | Stack): TableShape {
  const step = { name, body: body.kind === "block" ? { ...body, outputs: withDistinctNames(body.outputs) } : body };
  reader.steps.push(step);
  reader.taken.push(name);
  return shapeOfStep(step);
}

function findTable(reader: Reader, relation: ast.TableRelation | ast.DerivedRelation): TableShape {
  if (relation.kind === "derived") {
    if (relation.query.with) throw new Undrawable("a WITH inside a subquery", relation.query);
    const body = readBody(reader, relation.query);
    return addStep(reader, freeName(relation.alias ?? "subquery", reader.taken), body);
  }
  const name = [...(relation.namespace ?? []), relation.name].join(".");
  const tables = relation.namespace ? [] : tablesAt(reader.steps, reader.steps.length, reader.loaded);
  const table = tables.find((each) => sameName(each.name, name));
  if (!table) throw new Undrawable(`${name} until a table of that name is loaded`, relation);
  return table;
}

function readBody(reader: Reader, query: ast.Query): Block | Stack {
  const { body } = query;
  if (body.kind === "select") return readBlock(body, query, (relation) => findTable(reader, relation));
  if (body.kind === "values") throw new Undrawable("VALUES", body);
  if (body.kind === "query") throw new Undrawable("a query in parentheses with clauses of its own", body);
  if (body.operator !== "union") throw new Undrawable(body.operator.toUpperCase(), body);
  const stack = readStack(body, (relation) => findTable(reader, relation));
  if (!stack) throw new Undrawable("a UNION of anything but whole tables with columns matched by name", body);
  const clause = query.orderBy?.[0] ?? query.limit ?? query.offset;
  if (clause) throw new Undrawable("ORDER BY or LIMIT right after a UNION", clause);
  return stack;
}

function readQuery(query: ast.Query, loaded: readonly TableShape[]): Omit<Design, "preamble"> {
  if (query.recursive) throw new Undrawable("WITH RECURSIVE", query.with?.[0]);
  const reader: Reader = { loaded, steps: [], taken: [...loaded, ...(query.with ?? [])].map(({ name }) => name) };
  visitNodes(query, (node) => node.kind === "table" && reader.taken.push(node.name));
  for (const common of query.with ?? []) {
    if (common.columnAliases) throw new Undrawable("a list of column names in WITH", common);
    if (common.query.with) throw new Undrawable("a WITH inside another", common.query);
    addStep(reader, common.name, readBody(reader, common.query));
  }
  const body = readBody(reader, query);
  if (body.kind === "block") return { steps: reader.steps, result: body };
  const table = addStep(reader, freeName("stacked", reader.taken), body);
  return { steps: reader.steps, result: startWith({ table, alias: aliasFor(table.name, []) }) };
}

function readScript(sql: string, loaded: readonly TableShape[]): Design {
  const tokens = tokenize(sql);
  // The syntax tree has no place for comments, so an edit keeps them by gathering them at the top.
  const comments = tokens.filter(({ kind }) => kind === "comment");
  const preamble = comments.map(({ value }) => value.trimEnd().replace(/\\$/, "$& ")).join("\n");
  if (comments.length === tokens.length - 1) return { preamble, steps: [], result: EMPTY_BLOCK };
  const [statement, second] = parseScript(sql);
  if (second) throw new Undrawable("a script of several statements", second);
  if (statement?.kind !== "query") throw new Undrawable("a statement that is not a query", statement);
  return { preamble, ...readQuery(statement, loaded) };
}

export function readDesign(sql: string, loaded: readonly TableShape[]): Reading {
  try {
    return { design: readScript(sql, loaded) };
  } catch (error) {
    if (error instanceof Undrawable) return { obstacle: { message: error.message, span: error.span } };
    if (!(error instanceof MortiseError)) throw error;
    return { obstacle: { message: `The SQL has a mistake. ${error.message}`, span: error.span } };
  }
}
