import type { Plan } from "./plan";

/** What one operator did. Its rows in are the rows out of its inputs. */
export interface OperatorProfile {
  readonly rowsOut: number;
  /** Its own share of the elapsed time. A column is charged to the first operator that reads it. */
  readonly milliseconds: number;
  /** What it held beyond a batch: a hash table, sorted rows. */
  readonly bytes: number;
  /** How it ran, such as "direct array, unique keys". */
  readonly method?: string;
}

/** Filled by the executor, for each node of the plan that it was given. */
export type PlanProfile = Map<Plan, OperatorProfile>;
