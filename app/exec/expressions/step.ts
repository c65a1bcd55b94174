import type { Arena } from "../../columns/arena";
import type { Pointer, Vector } from "../../columns/vector";
import type { Call, Expression } from "../../plan/expression";
import type { Batch } from "../batch";

/**
 * A batch, as one part of an expression sees it. CASE, AND and their kin never gather the rows that reach a branch:
 * they narrow `live`. A row that is not live raises no error and skips costly work, and its result means nothing.
 */
export interface Rows {
  readonly batch: Batch;
  readonly count: number;
  readonly scratch: Arena;
  /** A bitmap, or ALL_VALID. */
  readonly live: Pointer;
}

/** Computes one node of an expression. */
export type Step = (rows: Rows) => Vector;

/** Row i is row `i & mask` of the vector: the mask is -1 for a column, and 0 for a constant, which is stored short. */
export interface Operand {
  readonly vector: Vector;
  readonly mask: number;
}

export interface Compiler {
  /** Lives as long as the compiled expression. */
  readonly arena: Arena;
  step(expression: Expression): Step;
  operand(expression: Expression): (rows: Rows) => Operand;
  /** Compiles the expression that `build` makes of `values`, computing each once however often it is used. */
  sharing(values: readonly Expression[], build: (shared: readonly Expression[]) => Expression): Step;
}

/** Compiles the calls of one function. */
export type Implementation = (call: Call, compiler: Compiler) => Step;

export type Implementations = Readonly<Record<string, Implementation>>;

export function constantText(expression: Expression): string | undefined {
  return expression.kind === "literal" && typeof expression.value === "string" ? expression.value : undefined;
}
