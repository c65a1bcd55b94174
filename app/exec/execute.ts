import type { Table } from "../columns/table";
import type { ColumnId } from "../plan/expression";
import type { Plan } from "../plan/plan";
import { outputColumns, outputIds } from "../plan/plan-tree";
import type { PlanProfile } from "../plan/profile";
import type { Job } from "../threads/job";
import type { AnyTask } from "../threads/task";
import { aggregateTask } from "./aggregate/aggregate-task";
import { percentilesTask } from "./aggregate/percentile";
import { markRepeatsTask, splitSinglesTask } from "./aggregate/singles";
import type { Execution } from "./execution";
import { indexKeysTask, ownLeadersTask } from "./keys/key-index";
import { collectTask } from "./pipeline/collect";
import { concatenateTask } from "./pipeline/materialize";
import type { Stream } from "./pipeline/stream";
import { Profiler } from "./profiler";
import { measureDigitsTask, packDigitsTask } from "./sort/sort-digits";
import { sortGroupsTask } from "./sort/sort-groups";
import { sortShareTask } from "./sort/sort-rows";
import { topRowsTask } from "./sort/top-rows";
import { storeResult } from "./store-result";
import { streamPlan } from "./stream-plan";
import { DEFAULT_TUNING, type Tuning } from "./tuning";
import { contendersTask } from "./window/contenders";
import { keyChangesTask } from "./window/runs";

export interface ExecuteOptions {
  findTable(name: string): Table;
  readonly tuning?: Partial<Tuning>;
  /** Filled with what each node of the plan did. */
  readonly profile?: PlanProfile;
}

/** What a helper thread must be able to run. */
export const EXEC_TASKS: readonly AnyTask[] = [
  aggregateTask,
  collectTask,
  concatenateTask,
  contendersTask,
  indexKeysTask,
  keyChangesTask,
  markRepeatsTask,
  measureDigitsTask,
  ownLeadersTask,
  packDigitsTask,
  percentilesTask,
  sortGroupsTask,
  sortShareTask,
  splitSinglesTask,
  topRowsTask,
];

/** Computes and stores every column of the plan's output. The table's region is the job's, until the caller keeps it. */
export async function executePlan(plan: Plan, job: Job, options: ExecuteOptions): Promise<Table> {
  const { profile } = options;
  const profiler = profile && new Profiler(job);
  const execution = createExecution(job, options, profiler);
  const table = await storeResult(await execution.stream(plan, outputIds(plan)), outputColumns(plan), execution);
  if (profile) profiler?.report(profile);
  return table;
}

function createExecution(job: Job, options: ExecuteOptions, profiler: Profiler | undefined): Execution {
  const tuning = { ...DEFAULT_TUNING, ...options.tuning };
  const workingTables = new Map<string, Table>();
  // The plan's own ids are never negative.
  let lastColumnId = 0;
  const execution: Execution = {
    job,
    tuning,
    workingTables,
    findTable: (name: string): Table => workingTables.get(name) ?? options.findTable(name),
    newColumnId: (): ColumnId => --lastColumnId,
    describe: (plan: Plan, method: string): void => profiler?.describe(plan, method),
    stream(plan: Plan, needed: ReadonlySet<ColumnId>): Promise<Stream> {
      const run = (): Promise<Stream> => streamPlan(plan, needed, execution);
      return profiler ? profiler.measure(plan, run) : run();
    },
    perThread<Input>(rowCount: number, input: (thread: number, threads: number) => Input): Input[] {
      const threads = rowCount >= tuning.parallelRows ? job.threadCount : 1;
      return Array.from({ length: threads }, (_, thread) => input(thread, threads));
    },
  };
  return execution;
}
