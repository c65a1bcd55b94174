import { Arena } from "../../columns/arena";
import type { Chunk, ColumnFacts } from "../../columns/table";
import type { ColumnId } from "../../plan/expression";
import { referencedColumns } from "../../plan/expression-tree";
import type { Aggregate } from "../../plan/plan";
import type { Steps } from "../../threads/task";
import type { Execution } from "../execution";
import { chooseKeyLayout, type KeyLayout } from "../keys/key-layout";
import type { OperatorSpec } from "../pipeline/operator";
import { pipelinesOf } from "../pipeline/pipeline";
import { positionsOf, type Stream, streamOfSource, totalSourceRows } from "../pipeline/stream";
import { factsOf, withExpressions } from "../project";
import { aggregateTask, type Partitioning } from "./aggregate-task";
import { keepsRows, normalizeCall } from "./create-accumulator";
import { Grouper, type GroupingSpec, type GroupKey, type PartialGroups } from "./grouper";

const MIN_SLOT_ROWS = 4096;
/** Each thread has its own array of slots. */
const MAX_TOTAL_SLOTS = 2 ** 26;
/** After a filter or a join there may be far fewer groups than the columns suggest, so tables start no larger. */
const MAX_GUESSED_GROUPS = 2 ** 18;

/**
 * With few groups each thread aggregates its own rows, and the results are merged. With many, merging would cost as
 * much again, so each thread reads every row and keeps those of its own share of the keys.
 */
export async function streamAggregate(
  plan: Aggregate,
  needed: ReadonlySet<ColumnId>,
  execution: Execution,
): Promise<Stream> {
  const { job, tuning } = execution;
  const calls = plan.aggregates.filter(({ column }) => needed.has(column.id)).map(normalizeCall);
  const keyExpressions = plan.keys.map(({ expression }) => expression);
  const read = [...keyExpressions, ...calls.flatMap(({ args, filter }) => (filter ? [...args, filter] : args))];
  const [input, keyColumns] = withExpressions(
    await execution.stream(plan.input, referencedColumns(read)),
    keyExpressions,
    execution,
  );

  const keys = keyColumns.map(({ id, type }) => ({ id, type, facts: input.facts.get(id) }));
  const rowCount = totalSourceRows(input);
  const maxSlots = Math.min(
    MAX_TOTAL_SLOTS / job.threadCount,
    (tuning.directSlotsPerRow * Math.max(MIN_SLOT_ROWS, rowCount)) / 4,
  );
  const layout = chooseKeyLayout(keys, Math.max(1, maxSlots));
  const groups = Math.min(rowCount, possibleGroups(keys));
  const partitioning =
    groups >= tuning.partitionGroups || calls.some(keepsRows) ? choosePartitioning(input, keys, execution) : undefined;
  const pipelines = pipelinesOf(input, partitioning ? "all" : "range", execution);
  const ownGroups = Math.ceil(Math.min(groups, (partitioning ? groups : rowCount) / pipelines.length));
  const spec: GroupingSpec = {
    keys,
    layout,
    calls: calls.map((call) => ({
      call,
      args: call.args.map((arg) => ({ type: arg.type, facts: factsOf(arg, input.facts) })),
    })),
    expectedGroups: onlyUses(input, ["project"]) ? ownGroups : Math.min(ownGroups, MAX_GUESSED_GROUPS),
    maxSlots,
    denseKeys: partitioning ? undefined : countDenseKeys(layout, keys, groups),
  };
  const table = layout.kind === "slots" ? "direct array" : "hash table";
  if (keys.length > 0)
    execution.describe(plan, partitioning && pipelines.length > 1 ? `${table}, keys shared out among threads` : table);

  const workRegion = job.createRegion();
  const resultRegion = job.createRegion();
  const inputs = pipelines.map((pipeline) => ({ pipeline, spec, partitioning, workRegion, resultRegion }));
  const outputs = await job.parallel(aggregateTask, inputs);
  const merge = (): Steps<Chunk> =>
    mergeGroups(outputs as PartialGroups[], spec, new Arena(job.heap, workRegion), new Arena(job.heap, resultRegion));
  const chunks = "states" in outputs[0] ? [await job.perform(merge())] : (outputs as Chunk[]);
  job.release(workRegion);

  const positions = positionsOf([...plan.keys, ...calls].map(({ column }) => column.id));
  const facts = new Map<ColumnId, ColumnFacts>();
  for (const [index, key] of keys.entries()) if (key.facts) facts.set(plan.keys[index].column.id, key.facts);
  return streamOfSource(
    { chunks: chunks.filter((chunk) => chunk.rowCount > 0), positions, region: resultRegion },
    facts,
  );
}

function possibleGroups(keys: readonly GroupKey[]): number {
  return keys.reduce(
    (product, { facts }) => product * (facts ? facts.distinctCount + Math.sign(facts.nullCount) : 1),
    1,
  );
}

/** How many keys can occur, if about as many are expected to. */
function countDenseKeys(layout: KeyLayout, keys: readonly GroupKey[], groups: number): number | undefined {
  if (layout.kind !== "slots" || keys.length === 0 || layout.slotCount > Math.min(MAX_GUESSED_GROUPS, 2 * groups + 16))
    return undefined;
  return layout.digits.reduce((product, { column, bounds }) => {
    const nulls = keys[column].facts?.nullCount === 0 ? 0 : 1;
    return product * (Number(bounds.max - bounds.min) + 1 + nulls);
  }, 1);
}

function onlyUses({ segments }: Stream, kinds: readonly OperatorSpec["kind"][]): boolean {
  return segments.every(({ operators }) => operators.every(({ kind }) => kinds.includes(kind)));
}

/** Every thread computes the whole stream, so it must be cheap, and must not depend on what other threads do. */
function choosePartitioning(
  input: Stream,
  keys: readonly GroupKey[],
  { job, tuning }: Execution,
): Partitioning | undefined {
  const cheap = onlyUses(input, ["project", "filter"]);
  const distinctOf = ({ facts }: GroupKey): number => facts?.distinctCount ?? 0;
  const [widest] = [...keys].sort((a, b) => distinctOf(b) - distinctOf(a));
  const evenShares = widest && distinctOf(widest) >= Math.min(tuning.partitionGroups, 16 * job.threadCount);
  return cheap && evenShares ? { column: widest.id, layout: chooseKeyLayout([widest], 0) } : undefined;
}

function* mergeGroups(
  partials: readonly PartialGroups[],
  spec: GroupingSpec,
  arena: Arena,
  target: Arena,
): Steps<Chunk> {
  const grouper = new Grouper(spec, arena);
  for (const partial of partials) yield* grouper.merge(partial);
  return yield* grouper.finish(target);
}
