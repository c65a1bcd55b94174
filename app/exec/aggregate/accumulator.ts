import type { Arena } from "../../columns/arena";
import type { Pointer, Vector } from "../../columns/vector";
import type { Steps } from "../../threads/task";
import type { Execution } from "../execution";

/** Which group each of `count` rows belongs to (i32), out of `groupCount` so far. */
export interface GroupNumbers {
  readonly groups: Pointer;
  readonly count: number;
  readonly groupCount: number;
}

/** One aggregate over all groups, on one thread. `Partial` is plain data, which another thread can merge. */
export interface Accumulator<Partial = unknown> {
  update(rows: GroupNumbers, args: readonly Vector[], scratch: Arena): void;
  partial(groupCount: number): Partial | Steps<Partial>;
  /** `groups` says which of this accumulator's groups each of the other's is. */
  merge(groups: GroupNumbers, other: Partial, scratch: Arena): void;
  /** After the last merge, does on all threads what merging left undone. */
  settle?(groupCount: number, execution: Execution): Promise<void>;
  /** One value a group, wholly inside `arena`. */
  finish(groupCount: number, arena: Arena): Vector | Steps<Vector>;
}

function* stepsOf<Result>(work: Result | Steps<Result>): Steps<Result> {
  return Symbol.iterator in Object(work) ? yield* work as Steps<Result> : (work as Result);
}

export function partialSteps(accumulator: Accumulator, groupCount: number): Steps<unknown> {
  return stepsOf(accumulator.partial(groupCount));
}

export function finishSteps(accumulator: Accumulator, groupCount: number, arena: Arena): Steps<Vector> {
  return stepsOf(accumulator.finish(groupCount, arena));
}
