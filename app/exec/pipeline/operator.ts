import type { Arena } from "../../columns/arena";
import type { Batch } from "../batch";
import { createExplode, type ExplodeSpec } from "../explode";
import { createFilter, type FilterSpec } from "../filter";
import { createGroupProbe, type GroupProbeSpec } from "../join/group-join";
import { createProbe, type ProbeSpec } from "../join/probe";
import type { Meter } from "../profiler";
import { createExpand, createProject, type ExpandSpec, type ProjectSpec } from "../project";
import { createWindow, type WindowSpec } from "../window/window-operator";

/**
 * Turns one batch into any number of them, each of at most MAX_BATCH_ROWS rows.
 * One that works long without output gives empty batches, so that it can be cancelled.
 */
export type Operator = (input: Batch) => Iterable<Batch>;

/** An operator as plain data. Each thread makes its own operator from it. */
export type OperatorSpec = (
  | FilterSpec
  | ProjectSpec
  | ExpandSpec
  | ExplodeSpec
  | ProbeSpec
  | WindowSpec
  | GroupProbeSpec
) & {
  readonly meter?: Meter;
};

/** Gives an arena that lasts until the thread has finished the segment. */
export type NewArena = () => Arena;

export function createOperator(spec: OperatorSpec, newArena: NewArena): Operator {
  switch (spec.kind) {
    case "filter":
      return createFilter(spec, newArena);
    case "project":
      return createProject(spec, newArena);
    case "expand":
      return createExpand(spec, newArena);
    case "explode":
      return createExplode(spec, newArena);
    case "window":
      return createWindow(spec, newArena);
    case "probe":
      return createProbe(spec, newArena);
    case "groupProbe":
      return createGroupProbe(spec, newArena);
  }
}
