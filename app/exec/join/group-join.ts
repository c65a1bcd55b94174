import type { Vector } from "../../columns/vector";
import type { ColumnId } from "../../plan/expression";
import { referencedColumns } from "../../plan/expression-tree";
import type { GroupJoin } from "../../plan/plan";
import { type Batch, withColumns } from "../batch";
import type { Execution } from "../execution";
import { materialize } from "../pipeline/materialize";
import type { NewArena, Operator } from "../pipeline/operator";
import { columnIn, type Stream, streamOfRows, withOperator } from "../pipeline/stream";
import { withExpressions } from "../project";
import { aggregateRanges, prepareRangeAggregate, type RangeAggregate } from "../window/range-aggregate";
import { type CandidateSearch, createLeaderSearch, findCandidates } from "./candidates";
import { prepareJoin } from "./prepare-join";

export interface GroupProbeSpec {
  readonly kind: "groupProbe";
  readonly search: CandidateSearch;
  readonly aggregates: ReadonlyMap<ColumnId, RangeAggregate>;
}

/** A left row's matches are one range of positions, so an aggregate over them costs the same however many they are. */
export async function streamGroupJoin(
  plan: GroupJoin,
  needed: ReadonlySet<ColumnId>,
  execution: Execution,
): Promise<Stream> {
  const calls = plan.aggregates.filter(({ column }) => needed.has(column.id));
  const read = referencedColumns(
    calls.flatMap(({ args }) => args),
    new Set(needed),
  );
  const sides = { node: plan, probe: plan.left, build: plan.right, condition: plan.condition, needed: read };
  const { probe, build, search } = await prepareJoin({ ...sides, probeRows: "any order" }, execution);
  const members = search.table.grouped?.members;
  const byPosition = streamOfRows(build, members === undefined ? undefined : { rows: members, count: build.rowCount });
  const aggregates = new Map<ColumnId, RangeAggregate>();
  for (const call of calls) {
    const [stream, args] = withExpressions(byPosition, call.args, execution);
    const vectors = args.length > 0 ? (await materialize(stream, args, execution)).vectors : new Map();
    const steps = prepareRangeAggregate(
      call,
      args.map(({ id }) => columnIn(vectors, id)),
      execution.job.arena,
    );
    aggregates.set(call.column.id, await execution.job.perform(steps));
  }
  return withOperator(probe, { kind: "groupProbe", search, aggregates });
}

export function createGroupProbe({ search, aggregates }: GroupProbeSpec, newArena: NewArena): Operator {
  const findLeaders = createLeaderSearch(search, newArena);
  const scratch = newArena();
  return (input: Batch): Batch[] => {
    const { rowCount } = input;
    scratch.reset();
    const { starts, ends } = findCandidates(search, input, findLeaders(input, scratch), scratch);
    const compute = (prepared: RangeAggregate): Vector => aggregateRanges(prepared, starts, ends, rowCount, scratch);
    return [withColumns(input, new Map([...aggregates].map(([id, prepared]) => [id, compute(prepared)])))];
  };
}
