/**
 * A query as the builder draws it. It is read from the SQL text, changed by pure functions and written back, so it
 * holds nothing that the text does not. Reading leaves one spelling of everything: each table has an alias, each column
 * is qualified, and `*`, USING, ordinals and the names of outputs are spelt out. Writing tidies them up again.
 */
import type { Field } from "../../../columns/types";
import { MortiseError, type Span } from "../../../errors";
import type { Expression, Hint, OrderItem } from "../../../sql/ast";

/** A loaded table, a view or an earlier step. */
export interface TableShape {
  readonly name: string;
  readonly fields: readonly Field[];
}

/** `rightAnti` is "only in the right table", which SQL writes as an anti join with its sides swapped. */
export type JoinKind = "inner" | "left" | "right" | "full" | "semi" | "anti" | "rightAnti" | "cross";

/** One use of a table. */
export interface Card {
  readonly table: TableShape;
  readonly alias: string;
}

/** A card in the query, with its join to all the sources before it. The first is `cross`, without conditions. */
export interface Source extends Card {
  readonly kind: JoinKind;
  /** All of them must hold. */
  readonly conditions: readonly Expression[];
  /** Of the join, in the text that was read. */
  readonly span?: Span;
}

export interface Output {
  readonly expression: Expression;
  /** Absent where a column keeps its own name. */
  readonly name?: string;
}

/** One SELECT. */
export interface Block {
  readonly kind: "block";
  readonly sources: readonly Source[];
  readonly outputs: readonly Output[];
  readonly filters: readonly Expression[];
  readonly groupBy: readonly Expression[];
  readonly groupFilters: readonly Expression[];
  readonly distinct: boolean;
  readonly sort: readonly OrderItem[];
  readonly limit?: number;
  readonly hints?: readonly Hint[];
}

/** Tables one under another, with columns matched by name. */
export interface Stack {
  readonly kind: "stack";
  readonly tables: readonly TableShape[];
  readonly distinct: boolean;
  /** Whether a column names the table that each row came from. */
  readonly labelled: boolean;
}

/** One entry of WITH: a table that later steps and the result can use. */
export interface Step {
  readonly name: string;
  readonly body: Block | Stack;
}

export interface Design {
  /** The query's comments, as written. */
  readonly preamble: string;
  readonly steps: readonly Step[];
  readonly result: Block;
}

/** A card's column, or a field nested in one. */
export interface ColumnPlace {
  readonly alias: string;
  readonly path: readonly string[];
}

export const EMPTY_BLOCK: Block = {
  kind: "block",
  sources: [],
  outputs: [],
  filters: [],
  groupBy: [],
  groupFilters: [],
  distinct: false,
  sort: [],
};

/** Stops an edit that would lose or break something, and tells the person why. */
export function refuse(message: string): never {
  throw new MortiseError("INVALID_QUERY", message);
}
