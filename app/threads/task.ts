import type { Heap } from "../columns/heap";

/** Work that pauses with `yield` every few milliseconds, which is when it can be cancelled and messages get through. */
export type Steps<Result> = Generator<void, Result, void>;

/**
 * Work that any thread can do. Input and output are plain data, with pointers standing for anything large.
 * Helper threads find a task by its name, so it must be among those they were started with.
 */
export interface Task<Input, Output> {
  readonly name: string;
  run(input: Input, heap: Heap): Steps<Output>;
}

export type AnyTask = Task<never, unknown>;
