import type { DataType, Value } from "../columns/types";
import type { Span } from "../errors";

import type { Side } from "../plan/sides";

export type { Side };

/** Judged on the rows that match: in `many-to-one`, some right row matches several left rows. */
export type Relationship = "one-to-one" | "one-to-many" | "many-to-one" | "many-to-many";

export type FixStep = "trim" | "ignore-case" | "ignore-accents" | "ignore-leading-zeros" | "as-text";

/** One join of a query. */
export interface JoinSite {
  /** Its place in the list that `listJoins` gives, which is how the other calls name it. */
  readonly index: number;
  readonly span: Span;
  /** The aliases or tables on each side, such as "orders + customers". */
  readonly leftLabel: string;
  readonly rightLabel: string;
}

/** One equality of the condition, with each side as SQL. */
export interface KeyPair {
  readonly left: string;
  readonly right: string;
  readonly leftType: DataType;
  readonly rightType: DataType;
  /** `<=>`: NULL matches NULL. */
  readonly nullSafe: boolean;
}

export interface SideCounts {
  readonly rows: number;
  readonly matched: number;
  /** Includes the rows with null keys. */
  readonly unmatched: number;
  /** Rows with a NULL in some key. */
  readonly nullKeys: number;
}

/** Queries that list a side's rows. */
export interface SideQueries {
  readonly matched: string;
  readonly unmatched: string;
  readonly nullKeys: string;
}

/** A cross join gives `left.rows * right.rows`, and "only in the right table" `right.unmatched`. */
export interface OutputRows {
  readonly inner: number;
  readonly left: number;
  readonly right: number;
  readonly full: number;
  readonly semi: number;
  readonly anti: number;
}

export interface RepeatedKey {
  /** One per key pair, of the type in `MatchReport.keyTypes`. */
  readonly key: readonly Value[];
  /** The key as people read it. */
  readonly text: string;
  /** How many rows have it on each side. */
  readonly left: number;
  readonly right: number;
  /** Queries that list those rows. */
  readonly rowsSql: Readonly<Record<Side, string>>;
}

export interface MatchReport {
  /** Empty where the condition has no equality between the sides. */
  readonly on: readonly KeyPair[];
  /** The type in which each pair is compared. */
  readonly keyTypes: readonly DataType[];
  /** Why the join fails as written, such as text that is no number. Then nothing matches, until `as-text` is applied. */
  readonly failure?: string;
  /** Whether the condition has more than its keys. The counts are of the whole condition, `repeatedKeys` of the keys. */
  readonly furtherConditions: boolean;
  readonly relationship: Relationship;
  readonly left: SideCounts;
  readonly right: SideCounts;
  readonly outputRows: OutputRows;
  /** The few repeated keys that give the most output rows. */
  readonly repeatedKeys: readonly RepeatedKey[];
  readonly rowsSql: Readonly<Record<Side, SideQueries>>;
}

export interface Fix {
  readonly steps: readonly FixStep[];
  /** The steps that each key pair takes: a number has no case to ignore. */
  readonly stepsByKey: readonly (readonly FixStep[])[];
  /** How many rows match with the fix. */
  readonly leftMatched: number;
  readonly rightMatched: number;
  /** The whole text, with the fix written into this join. Absent for a USING that cannot be turned into ON. */
  readonly sql?: string;
}

export interface UnmatchedKey {
  readonly text: string;
  readonly rows: number;
  /** The most similar key on the other side, if any is close. */
  readonly nearest?: string;
}

/** Why rows missed. */
export interface Misses {
  /** Best first. Each matches more rows than the join does now. */
  readonly fixes: readonly Fix[];
  /** The most frequent few on each side. */
  readonly unmatchedKeys: Readonly<Record<Side, readonly UnmatchedKey[]>>;
}

/** A sum or an average over rows that a join has repeated. */
export interface InflatedAggregate {
  /** The call as written, and its place. */
  readonly sql: string;
  readonly span: Span;
  /** The side whose rows are repeated, and so counted more than once. Grouping the other side first mends it. */
  readonly repeatedSide: Side;
  /** It is in a query that reads the join's SELECT as a table. */
  readonly isOutside: boolean;
}

export interface KeySuggestion {
  /** A column is a path, with more than one part for a nested field. */
  readonly on: readonly { readonly left: readonly string[]; readonly right: readonly string[] }[];
  readonly relationship: Relationship;
  readonly leftRows: number;
  readonly leftMatched: number;
  /** What the keys need before they match; mostly nothing. */
  readonly steps: readonly FixStep[];
}

export interface HistogramBin {
  /** The bounds as people read them. A bin holds its lower bound but not its upper one. */
  readonly from: string;
  readonly to: string;
  readonly rows: number;
}

export interface ColumnProfile {
  readonly rows: number;
  readonly nulls: number;
  readonly distinct: number;
  readonly min?: string;
  readonly max?: string;
  /** The most frequent values; empty where there is a histogram. */
  readonly topValues: readonly { readonly text: string; readonly rows: number }[];
  /** For numbers, dates and times with many different values. */
  readonly histogram: readonly HistogramBin[];
}
