import type { DataType, Value } from "../columns/types";
import type { Span } from "../errors";
import type { ColumnId, Expression } from "./expression";

export interface PlanColumn {
  readonly id: ColumnId;
  readonly name: string;
  readonly type: DataType;
  /** The table or alias it comes from, shown where names repeat. */
  readonly table?: string;
}

/** `column` holds `expression`. A column that merely passes through keeps its id. */
export interface Assignment {
  readonly column: PlanColumn;
  readonly expression: Expression;
}

export interface SortKey {
  readonly expression: Expression;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

export interface Scan {
  readonly kind: "scan";
  /** The name under which the catalog finds the table. */
  readonly table: string;
  readonly columns: readonly (PlanColumn & { readonly position: number })[];
}

/** Constant rows. A SELECT without FROM reads one row of no columns. */
export interface Values {
  readonly kind: "values";
  readonly columns: readonly PlanColumn[];
  readonly rows: readonly (readonly Expression[])[];
}

export interface Filter {
  readonly kind: "filter";
  readonly input: Plan;
  readonly condition: Expression;
}

/** Outputs the assigned columns and no others. */
export interface Project {
  readonly kind: "project";
  readonly input: Plan;
  readonly assignments: readonly Assignment[];
}

/** `semi` and `anti` output the left columns alone; `mark` adds `markColumn`, which says whether the row has a match. */
export type JoinType = "inner" | "left" | "right" | "full" | "semi" | "anti" | "mark";

export interface Join {
  readonly kind: "join";
  readonly type: JoinType;
  readonly left: Plan;
  readonly right: Plan;
  /** The whole condition; the executor finds the keys and ranges in it. Absent in a cross join. */
  readonly condition?: Expression;
  readonly markColumn?: PlanColumn;
  /** The side to hold in memory, the right one unless set. Every type of join can build either side. */
  readonly buildSide?: "left" | "right";
  readonly span?: Span;
}

/**
 * Canonical names: count (no argument for `count(*)`), sum, avg, min, max, first, last, min_by, max_by, percentile,
 * stddev_samp, stddev_pop, var_samp, var_pop, covar_samp, covar_pop, corr, collect_list, collect_set, and `single`,
 * the value of a scalar subquery, which fails on a second row.
 * sum and avg take INT, BIGINT, DOUBLE or DECIMAL; the statistical ones DOUBLE, and percentile a literal fraction too.
 */
export interface AggregateCall {
  readonly column: PlanColumn;
  readonly name: string;
  readonly args: readonly Expression[];
  readonly distinct?: boolean;
  readonly filter?: Expression;
  /** For first and last. */
  readonly ignoreNulls?: boolean;
  readonly span?: Span;
}

/** Outputs the keys, then the aggregates. Without keys it gives exactly one row; without aggregates it is DISTINCT. */
export interface Aggregate {
  readonly kind: "aggregate";
  readonly input: Plan;
  readonly keys: readonly Assignment[];
  readonly aggregates: readonly AggregateCall[];
}

/**
 * Outputs each left row once, with aggregates over the right rows that match it, and never forms a pair.
 * The condition holds only keys and a range on one right-side expression (see `splitJoinCondition`).
 * The aggregates are count, sum, min and max of right-side expressions, without DISTINCT or FILTER.
 */
export interface GroupJoin {
  readonly kind: "groupJoin";
  readonly left: Plan;
  readonly right: Plan;
  readonly condition?: Expression;
  readonly aggregates: readonly AggregateCall[];
}

/** Outputs each input row once per projection, for ROLLUP and CUBE. */
export interface Expand {
  readonly kind: "expand";
  readonly input: Plan;
  readonly columns: readonly PlanColumn[];
  readonly projections: readonly (readonly Expression[])[];
}

/** A stable sort. With `limit`, only that many first rows are kept. */
export interface Sort {
  readonly kind: "sort";
  readonly input: Plan;
  readonly keys: readonly SortKey[];
  readonly limit?: number;
}

export interface Limit {
  readonly kind: "limit";
  readonly input: Plan;
  /** Infinity where there is only an offset. */
  readonly count: number;
  readonly offset: number;
}

/** UNION ALL. Each input outputs columns of the same types as `columns`, by position. */
export interface Union {
  readonly kind: "union";
  readonly inputs: readonly Plan[];
  readonly columns: readonly PlanColumn[];
}

/** In a ROWS frame `offset` is a number of rows; in a RANGE frame, a distance in the sort key's own `Value` form, or in `months`. */
export type FrameBound =
  | { readonly kind: "unbounded" | "current" }
  | { readonly kind: "preceding" | "following"; readonly offset: Value; readonly months?: boolean };

export interface WindowFrame {
  readonly unit: "rows" | "range";
  readonly start: FrameBound;
  readonly end: FrameBound;
}

/**
 * An aggregate, or one of row_number, rank, dense_rank, percent_rank, cume_dist, ntile (literal count),
 * lag and lead (value, literal offset, default) and nth_value. first_value and last_value are `first` and `last`.
 */
export interface WindowCall extends AggregateCall {
  readonly frame: WindowFrame;
}

/** Outputs the input columns, then one per call. */
export interface Window {
  readonly kind: "window";
  readonly input: Plan;
  readonly partitionBy: readonly Expression[];
  readonly orderBy: readonly SortKey[];
  readonly calls: readonly WindowCall[];
  /** A row may be dropped if this many of its partition sort before it. Set only where the one call is row_number or rank. */
  readonly limit?: number;
}

/** Outputs the input columns, the position if asked for, and the element, once per element of the array. */
export interface Explode {
  readonly kind: "explode";
  readonly input: Plan;
  readonly array: Expression;
  readonly position?: PlanColumn;
  readonly element: PlanColumn;
  /** Keeps a row whose array is NULL or empty. */
  readonly outer: boolean;
}

/** Runs `step` on the rows of the round before, starting from `anchor`, until it gives none. Both match `columns` by position. */
export interface Recursion {
  readonly kind: "recursion";
  /** Within `step`, a scan of this name reads the previous round. No catalog table has such a name. */
  readonly workingTable: string;
  readonly anchor: Plan;
  readonly step: Plan;
  readonly columns: readonly PlanColumn[];
  readonly maxRounds: number;
  /** Set under a LIMIT: it stops once it has this many rows. */
  readonly wantedRows?: number;
  readonly span?: Span;
}

/** A typed logical plan: an immutable tree of plain data. */
export type Plan =
  | Scan
  | Values
  | Filter
  | Project
  | Join
  | GroupJoin
  | Aggregate
  | Expand
  | Sort
  | Limit
  | Union
  | Window
  | Explode
  | Recursion;
