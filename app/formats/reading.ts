import type { Table } from "../columns/table";
import type { Field } from "../columns/types";
import type { Job } from "../threads/job";
import type { Detected, DetectedColumn, LoadNote, LoadOptions } from "./load-options";
import type { OnProgress } from "./source";

/** What every reader is given beside its input. */
export interface ReadContext {
  readonly options: LoadOptions;
  readonly job: Job;
  readonly onProgress: OnProgress;
  /** A reader may stop after the first rows. */
  readonly isPreview: boolean;
}

export interface ReadResult {
  /** Its region is the job's until `job.keep`. */
  readonly table: Table;
  readonly notes: readonly LoadNote[];
  readonly detected: Detected;
}

/** Of a format whose values bring their own types. */
export function plainColumns(fields: readonly Field[]): DetectedColumn[] {
  return fields.map(({ name, type }, position) => ({ name, position, type, cleanups: [], nullMarkers: [] }));
}
