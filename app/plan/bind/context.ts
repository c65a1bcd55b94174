import type { DataType } from "../../columns/types";
import { MortiseError, type Span } from "../../errors";
import type * as ast from "../../sql/ast";
import type { Catalog } from "../catalog";
import type { Expression } from "../expression";
import type { Assignment, Plan, PlanColumn } from "../plan";
import type { Scope } from "./scope";

/** Something that Spark would run without a word, but that is probably not what was meant. */
export interface QueryWarning {
  readonly message: string;
  readonly span?: Span;
}

/** A column as a query can name it. `table` is its qualifier. */
export interface NamedColumn extends PlanColumn {
  /** A key that USING merged away: `*` leaves it out, and only its qualified name reaches it. */
  readonly hidden?: boolean;
}

/** The plan may hold more columns than have a name, and one column may have several names. */
export interface Relation {
  readonly plan: Plan;
  readonly columns: readonly NamedColumn[];
}

/** A subquery reads the row around it through parameters: columns that no node of its own plan produces. */
export interface Correlation {
  readonly scope: Scope;
  readonly parameters: Assignment[];
}

/** What one name in a WITH clause stands for. Each use gets a plan of its own. */
export type CommonTable = (span: Span | undefined, depth: number) => Relation;

/** What a whole statement shares. */
export interface Statement {
  readonly catalog: Catalog;
  /** By message and place, since a common table is bound once per use. */
  readonly warnings: Map<string, QueryWarning>;
  /** Where each column reference was written. */
  readonly origins: WeakMap<Expression, ast.Located>;
  /** What each expression was last bound to. */
  readonly values: WeakMap<ast.Expression, Expression>;
  /** What a name, or a star among arguments, contributes to the title of an unaliased column. */
  readonly titles: WeakMap<ast.Expression, string>;
  columnCount: number;
  relationCount: number;
}

/** What depends on the place in the query. */
export interface Context {
  readonly statement: Statement;
  /** By `nameKey`. */
  readonly commonTables: ReadonlyMap<string, CommonTable>;
  /** The views being expanded, by `nameKey`. */
  readonly openViews: readonly string[];
  readonly correlation?: Correlation;
  /** Counts queries within queries, through common tables and views too. */
  readonly depth: number;
}

/** Common tables and views are expanded at each use, so a short text can stand for a huge plan. */
const MAX_RELATIONS = 20_000;
const MAX_COLUMNS = 1_000_000;

export function createContext(catalog: Catalog): Context {
  const statement: Statement = {
    catalog,
    warnings: new Map(),
    origins: new WeakMap(),
    values: new WeakMap(),
    titles: new WeakMap(),
    columnCount: 0,
    relationCount: 0,
  };
  return { statement, commonTables: new Map(), openViews: [], depth: 0 };
}

export function newColumn({ statement }: Context, name: string, type: DataType, table?: string): PlanColumn {
  if (statement.columnCount >= MAX_COLUMNS) throw tooLarge(`${MAX_COLUMNS.toLocaleString("en")} columns`);
  const id = statement.columnCount++;
  return table === undefined ? { id, name, type } : { id, name, type, table };
}

export function assign(context: Context, name: string, expression: Expression): Assignment {
  return { column: newColumn(context, name, expression.type), expression };
}

export function countRelation({ statement }: Context, span: Span | undefined): void {
  if (++statement.relationCount > MAX_RELATIONS) throw tooLarge(`${MAX_RELATIONS.toLocaleString("en")} tables`, span);
}

export function warn({ statement, openViews }: Context, message: string, span: Span | undefined): void {
  if (openViews.length === 0) statement.warnings.set(`${span?.start} ${message}`, { message, span });
}

export function invalidQuery(message: string, span: Span | undefined): MortiseError {
  return new MortiseError("INVALID_QUERY", message, { span });
}

export function unsupported(message: string, span: Span | undefined): MortiseError {
  return new MortiseError("UNSUPPORTED", message, { span });
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

function tooLarge(limit: string, span?: Span): MortiseError {
  const message = `With its views and WITH tables written out, the query has more than ${limit}. Store a part of it with CREATE TABLE ... AS.`;
  return new MortiseError("LIMIT_EXCEEDED", message, { span });
}
