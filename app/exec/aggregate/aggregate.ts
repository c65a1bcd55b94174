import { Arena } from "../../columns/arena";
import type { Chunk, ColumnFacts } from "../../columns/table";
import type { ColumnId } from "../../plan/expression";
import { referencedColumns } from "../../plan/expression-tree";
import type { Aggregate, AggregateCall } from "../../plan/plan";
import type { Execution } from "../execution";
import { chooseGroupLayout, type KeyLayout } from "../keys/key-layout";
import { chooseNumberedLayout } from "../keys/number-keys";
import type { OperatorSpec } from "../pipeline/operator";
import { pipelinesOf } from "../pipeline/pipeline";
import { positionsOf, type Stream, streamOfSource, totalSourceRows } from "../pipeline/stream";
import { factsOf, withExpressions } from "../project";
import { type AggregateRegions, aggregateTask } from "./aggregate-task";
import { mergesRows, normalizeCall } from "./create-accumulator";
import { type Aggregation, Grouper, type GroupingSpec, type GroupKey, type PartialGroups } from "./grouper";
import { type Partitioning, partitionBy } from "./partitioning";
import { splitOffSingles } from "./singles";

const MIN_SLOT_ROWS = 4096;
/** Each thread has its own array of slots. */
const MAX_TOTAL_SLOTS = 2 ** 26;
/** After a filter or a join there may be far fewer groups than the columns suggest, so tables start no larger. */
const MAX_GUESSED_GROUPS = 2 ** 18;

export async function streamAggregate(
  plan: Aggregate,
  needed: ReadonlySet<ColumnId>,
  execution: Execution,
): Promise<Stream> {
  const { job } = execution;
  const calls = plan.aggregates.filter(({ column }) => needed.has(column.id)).map(normalizeCall);
  const keyExpressions = plan.keys.map(({ expression }) => expression);
  const callInputs = calls.flatMap(({ args, filter }) => (filter ? [...args, filter] : args));
  const [input, keyColumns] = withExpressions(
    await execution.stream(plan.input, referencedColumns([...keyExpressions, ...callInputs])),
    keyExpressions,
    execution,
  );

  const keys = keyColumns.map(({ id, type }) => ({ id, type, facts: input.facts.get(id) }));
  const regions = { workRegion: job.createRegion(), resultRegion: job.createRegion() };
  const aggregation = aggregationOf(input, keys, calls, execution);
  const split = mostlySingles(input, aggregation, execution)
    ? await splitOffSingles(input, referencedColumns([...keyColumns, ...callInputs]), aggregation, regions, execution)
    : undefined;
  const { chunks, method } = await aggregateRows(split?.others ?? input, aggregation, regions, execution);
  job.release(regions.workRegion);
  if (keys.length > 0) execution.describe(plan, split ? `single rows filtered out, then ${method}` : method);

  const positions = positionsOf([...plan.keys, ...calls].map(({ column }) => column.id));
  const facts = new Map<ColumnId, ColumnFacts>();
  for (const [index, key] of keys.entries()) if (key.facts) facts.set(plan.keys[index].column.id, key.facts);
  const all = [...(split?.singles ?? []), ...chunks].filter((chunk) => chunk.rowCount > 0);
  return streamOfSource({ chunks: all, positions, region: regions.resultRegion }, facts);
}

function aggregationOf(
  input: Stream,
  keys: readonly GroupKey[],
  calls: readonly AggregateCall[],
  { job, tuning }: Execution,
): Aggregation {
  const maxSlots = Math.min(
    MAX_TOTAL_SLOTS / job.threadCount,
    (tuning.directSlotsPerRow * Math.max(MIN_SLOT_ROWS, totalSourceRows(input))) / 4,
  );
  return {
    keys,
    layout: chooseGroupLayout(keys, Math.max(1, maxSlots)),
    calls: calls.map((call) => ({
      call,
      args: call.args.map((arg) => ({ type: arg.type, facts: factsOf(arg, input.facts) })),
    })),
    maxSlots,
  };
}

/** Keys with facts are stored columns, which cost nothing to read twice. */
function mostlySingles(input: Stream, { keys, layout }: Aggregation, { tuning }: Execution): boolean {
  const rowCount = totalSourceRows(input);
  if (layout.kind === "slots" || rowCount <= tuning.partitionGroups || !onlyUses(input, ["project"])) return false;
  return keys.every(({ facts }) => facts) && possibleGroups(keys) >= 0.75 * rowCount;
}

/**
 * With few groups each thread aggregates its own rows, and the results are merged. With many, merging would cost as
 * much again, so each thread reads every row and keeps those of its own share of the keys.
 */
async function aggregateRows(
  input: Stream,
  aggregation: Aggregation,
  regions: AggregateRegions,
  execution: Execution,
): Promise<{ chunks: Chunk[]; method: string }> {
  const { job, tuning } = execution;
  const { keys, layout, calls } = aggregation;
  const rowCount = totalSourceRows(input);
  const groups = Math.min(rowCount, possibleGroups(keys));
  const costlyToMerge = groups >= tuning.partitionGroups || calls.some(({ call }) => mergesRows(call));
  const partitioning = costlyToMerge ? choosePartitioning(input, keys, execution) : undefined;
  const pipelines = pipelinesOf(input, partitioning ? "all" : "range", execution);
  const ownGroups = Math.ceil(Math.min(groups, (partitioning ? groups : rowCount) / pipelines.length));
  const spec: GroupingSpec = {
    ...aggregation,
    ...chooseNumberedLayout(keys, layout),
    expectedGroups: onlyUses(input, ["project"]) ? ownGroups : Math.min(ownGroups, MAX_GUESSED_GROUPS),
    denseKeys: partitioning ? undefined : countDenseKeys(layout, keys, groups),
  };
  const inputs = pipelines.map((pipeline) => ({ pipeline, spec, partitioning, ...regions }));
  const outputs = await job.parallel(aggregateTask, inputs);
  const table = layout.kind === "slots" ? "direct array" : "hash table";
  return {
    chunks:
      "states" in outputs[0]
        ? [await mergeGroups(outputs as PartialGroups[], spec, regions, execution)]
        : (outputs as Chunk[]),
    method: partitioning && pipelines.length > 1 ? `${table}, keys shared out among threads` : table,
  };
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
  return cheap && evenShares ? partitionBy(widest, job.threadCount) : undefined;
}

async function mergeGroups(
  partials: readonly PartialGroups[],
  spec: GroupingSpec,
  { workRegion, resultRegion }: AggregateRegions,
  execution: Execution,
): Promise<Chunk> {
  const { job } = execution;
  const grouper = new Grouper(spec, new Arena(job.heap, workRegion));
  for (const partial of partials) await job.perform(grouper.merge(partial));
  await grouper.settle(execution);
  return job.perform(grouper.finish(new Arena(job.heap, resultRegion)));
}
