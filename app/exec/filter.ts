import type { Arena } from "../columns/arena";
import { selectTrue } from "../columns/take";
import type { Expression } from "../plan/expression";
import { type Batch, selectRows } from "./batch";
import { compileExpression, type Evaluator } from "./expressions/compile";
import type { NewArena, Operator } from "./pipeline/operator";
import { type Stream, withOperator } from "./pipeline/stream";

export interface FilterSpec {
  readonly kind: "filter";
  readonly condition: Expression;
}

export function withFilter(stream: Stream, condition: Expression): Stream {
  return withOperator(stream, { kind: "filter", condition });
}

export function filterBatch(batch: Batch, condition: Evaluator, scratch: Arena): Batch {
  const kept = selectTrue(condition(batch, scratch), scratch);
  return kept.count === batch.rowCount ? batch : selectRows(batch, kept, scratch);
}

export function createFilter(spec: FilterSpec, newArena: NewArena): Operator {
  const condition = compileExpression(spec.condition, newArena());
  const scratch = newArena();
  return (input: Batch): Batch[] => {
    scratch.reset();
    return [filterBatch(input, condition, scratch)];
  };
}
