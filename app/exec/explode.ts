import { take, takeValidity } from "../columns/take";
import { INT } from "../columns/types";
import { ALL_VALID, type ListVector, type Vector } from "../columns/vector";
import type { ColumnId } from "../plan/expression";
import { type Batch, lazyBatch, MAX_BATCH_ROWS } from "./batch";
import type { NewArena, Operator } from "./pipeline/operator";

export interface ExplodeSpec {
  readonly kind: "explode";
  readonly array: ColumnId;
  readonly element: ColumnId;
  readonly position?: ColumnId;
  readonly outer: boolean;
  /** Set if an array of the input is read later, and so is copied for each element. Batches then shrink as lists grow. */
  readonly repeatsLists: boolean;
}

const MAX_REPEATED_ELEMENTS = 2 ** 20;

/** A list is a range of elements, so this pairs rows with them as a join does with its candidates. */
export function createExplode(spec: ExplodeSpec, newArena: NewArena): Operator {
  const inputScratch = newArena();
  const scratch = newArena();
  const { kernels, heap } = scratch;
  return function* (input: Batch): Generator<Batch> {
    const { rowCount } = input;
    inputScratch.reset();
    const lists = input.column(spec.array) as ListVector;
    const starts = inputScratch.allocate(rowCount * 4);
    const longest = kernels.startsOfLists(lists.offsets, lists.validity, rowCount, starts);
    const capacity = Math.min(
      MAX_BATCH_ROWS,
      spec.repeatsLists ? Math.ceil(MAX_REPEATED_ELEMENTS / longest) : Infinity,
    );
    const cursor = inputScratch.allocateZeroed(4);
    while (heap.int32s(cursor, 1)[0] < rowCount) {
      scratch.reset();
      const rows = scratch.allocate(capacity * 4);
      const elements = scratch.allocate(capacity * 4);
      const count = kernels.pairRanges(
        starts,
        lists.offsets + 4,
        rowCount,
        cursor,
        2 ** 31 - 1,
        spec.outer,
        capacity,
        rows,
        elements,
      );
      const positions = (): Vector => {
        const values = scratch.allocate(count * 4);
        kernels.positionsInLists(lists.offsets, rows, elements, count, values);
        const validity = takeValidity(ALL_VALID, { rows: elements, count, hasMissing: spec.outer }, scratch);
        return { layout: "fixed", type: INT, length: count, validity, values };
      };
      yield lazyBatch(count, (id) => {
        if (id === spec.element)
          return take(lists.elements, { rows: elements, count, hasMissing: spec.outer }, scratch);
        return id === spec.position ? positions() : take(input.column(id), { rows, count }, scratch);
      });
    }
  };
}
