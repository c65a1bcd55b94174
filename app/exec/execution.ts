import type { Table } from "../columns/table";
import type { ColumnId } from "../plan/expression";
import type { Plan } from "../plan/plan";
import type { Job } from "../threads/job";
import type { Stream } from "./pipeline/stream";
import type { Tuning } from "./tuning";

/** What the code for one plan node needs from the query around it. */
export interface Execution {
  readonly job: Job;
  readonly tuning: Tuning;
  /** The previous round of each recursion that is under way. */
  readonly workingTables: Map<string, Table>;
  findTable(name: string): Table;
  /** Does all of a plan's blocking work, and leaves the rest as a stream with at least the needed columns. */
  stream(plan: Plan, needed: ReadonlySet<ColumnId>): Promise<Stream>;
  /** An id for a column that the plan does not have. */
  newColumnId(): ColumnId;
  /** One input for each thread that so many rows deserve. */
  perThread<Input>(rowCount: number, input: (thread: number, threads: number) => Input): Input[];
  /** Tells the profile how a node ran. */
  describe(plan: Plan, method: string): void;
}
