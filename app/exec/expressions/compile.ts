import type { Arena } from "../../columns/arena";
import { readValues } from "../../columns/read-values";
import { sliceVector } from "../../columns/slice";
import { isNested, type Value } from "../../columns/types";
import { ALL_VALID, type Vector } from "../../columns/vector";
import { repeatValue } from "../../columns/write-values";
import type { ColumnReference, Expression, Literal } from "../../plan/expression";
import { operandsOf } from "../../plan/expression-tree";
import { type Batch, lazyBatch, MAX_BATCH_ROWS } from "../batch";
import { compileCast } from "./casts";
import { compileCase } from "./choice";
import { implementationOf } from "./implementations";
import { perEntry } from "./per-entry";
import type { Compiler, Operand, Rows, Step } from "./step";

/** The result lasts until `scratch` is reset, and may share buffers with the batch. */
export type Evaluator = (batch: Batch, scratch: Arena) => Vector;

/** Enough of the narrowest values to fill a SIMD register. */
const CONSTANT_ROWS = 16;

/** `arena` holds constants and per-dictionary results, and must last as long as the evaluator. */
export function compileExpression(expression: Expression, arena: Arena): Evaluator {
  const step = new ExpressionCompiler(arena).step(expression);
  return (batch, scratch) => step({ batch, count: batch.rowCount, scratch, live: ALL_VALID });
}

/** The value of an expression that reads no column. */
export function evaluateConstant(expression: Expression, arena: Arena): Value {
  if (expression.kind === "literal") return expression.value;
  const noColumns = lazyBatch(1, (id) => {
    throw new Error(`A constant expression read column ${id}.`);
  });
  return readValues(compileExpression(expression, arena)(noColumns, arena), arena.heap)[0];
}

class ExpressionCompiler implements Compiler {
  private readonly soleColumns = new Map<Expression, ColumnReference | "none" | "several">();
  /** Shared values pose as columns. Their ids are negative, and a plan's never are. */
  private lastSharedId = -1000;

  constructor(readonly arena: Arena) {}

  step(expression: Expression): Step {
    if (expression.kind === "column") return (rows) => rows.batch.column(expression.id);
    if (expression.kind === "literal") return this.repeated(expression);
    const step = this.computed(expression);
    const column = this.soleColumn(expression);
    const readsOnlyValidity = expression.kind === "call" && /^is(not)?null$/.test(expression.name);
    if (typeof column === "string" || column.type.kind !== "string" || readsOnlyValidity) return step;
    return perEntry(step, column.id, expression.type, this.arena);
  }

  operand(expression: Expression): (rows: Rows) => Operand {
    if (expression.kind === "literal") {
      const { value, type } = expression;
      const constant = { vector: repeatValue(value, type, isNested(type) ? 1 : CONSTANT_ROWS, this.arena), mask: 0 };
      return () => constant;
    }
    const step = this.step(expression);
    return (rows) => ({ vector: step(rows), mask: -1 });
  }

  sharing(values: readonly Expression[], build: (shared: readonly Expression[]) => Expression): Step {
    const steps = new Map<number, Step>();
    const shared = values.map((value): Expression => {
      if (value.kind === "column" || value.kind === "literal") return value;
      const id = --this.lastSharedId;
      steps.set(id, this.step(value));
      return { kind: "column", id, type: value.type };
    });
    const step = this.step(build(shared));
    return (rows) => {
      const batch = lazyBatch(rows.count, (id) => steps.get(id)?.(rows) ?? rows.batch.column(id));
      return step({ ...rows, batch });
    };
  }

  private computed(expression: Exclude<Expression, ColumnReference | Literal>): Step {
    if (expression.kind === "cast") return compileCast(expression, this);
    if (expression.kind === "case") return compileCase(expression, this);
    return implementationOf(expression.name)(expression, this);
  }

  private repeated({ value, type }: Literal): Step {
    let vector: Vector | undefined;
    return ({ count, scratch }) => {
      if (!vector || vector.length < count) {
        vector = repeatValue(value, type, vector ? Math.max(count, MAX_BATCH_ROWS) : count, this.arena);
      }
      return sliceVector(vector, 0, count, scratch);
    };
  }

  private soleColumn(expression: Expression): ColumnReference | "none" | "several" {
    if (expression.kind === "column") return expression;
    let sole = this.soleColumns.get(expression);
    if (sole) return sole;
    sole = "none";
    for (const operand of operandsOf(expression)) {
      const found = this.soleColumn(operand);
      if (sole === "none") sole = found;
      else if (found !== "none" && (found === "several" || sole === "several" || found.id !== sole.id))
        sole = "several";
    }
    this.soleColumns.set(expression, sole);
    return sole;
  }
}
