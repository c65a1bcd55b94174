import type { DataType } from "../../columns/types";
import { MortiseError, type Span } from "../../errors";
import type * as ast from "../../sql/ast";
import type { Catalog } from "../catalog";
import type { Expression } from "../expression";
import type { Assignment, Plan, PlanColumn } from "../plan";
import { countColumn } from "./limits";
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
export type CommonTable = (span: Span | undefined) => Relation;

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
  nesting: number;
}

/** What depends on the place in the query. */
export interface Context {
  readonly statement: Statement;
  /** By `nameKey`. */
  readonly commonTables: ReadonlyMap<string, CommonTable>;
  /** The views being expanded, by `nameKey`. */
  readonly openViews: readonly string[];
  readonly correlation?: Correlation;
}

export function createContext(catalog: Catalog): Context {
  const statement: Statement = {
    catalog,
    warnings: new Map(),
    origins: new WeakMap(),
    values: new WeakMap(),
    titles: new WeakMap(),
    columnCount: 0,
    relationCount: 0,
    nesting: 0,
  };
  return { statement, commonTables: new Map(), openViews: [] };
}

export function newColumn({ statement }: Context, name: string, type: DataType, table?: string): PlanColumn {
  const id = countColumn(statement);
  return table === undefined ? { id, name, type } : { id, name, type, table };
}

export function assign(context: Context, name: string, expression: Expression): Assignment {
  return { column: newColumn(context, name, expression.type), expression };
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
