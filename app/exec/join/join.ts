import { BOOLEAN } from "../../columns/types";
import type { Pointer } from "../../columns/vector";
import type { ColumnId } from "../../plan/expression";
import { call, literal, reference } from "../../plan/expression-tree";
import { splitJoinCondition } from "../../plan/join-condition";
import type { Join, JoinType, Plan } from "../../plan/plan";
import { neededColumns, outputIds } from "../../plan/plan-tree";
import type { Execution } from "../execution";
import { withFilter } from "../filter";
import { collect } from "../pipeline/collect";
import { type Facts, type Rows, type Stream, streamOfRows, withOperator } from "../pipeline/stream";
import { withDefinitions } from "../project";
import { type PreparedJoin, prepareJoin } from "./prepare-join";
import { flagsVector, type ProbeOutput } from "./probe";

type Needed = ReadonlySet<ColumnId>;

const EXISTENCE_TYPES: readonly JoinType[] = ["semi", "anti", "mark"];

export function streamJoin(plan: Join, needed: Needed, execution: Execution): Promise<Stream> {
  if (!EXISTENCE_TYPES.includes(plan.type)) return streamPairs(plan, needed, execution);
  return flagsLeftRows(plan)
    ? streamFlaggedLeftRows(plan, needed, execution)
    : streamTestedLeftRows(plan, needed, execution);
}

/** Flagging build rows would visit every matching pair unless keys alone decide; a probe row stops at its first match. */
function flagsLeftRows({ buildSide, condition, left, right }: Join): boolean {
  if (buildSide !== "left") return false;
  const { range, residual } = splitJoinCondition(condition, outputIds(right), outputIds(left));
  return range.length === 0 && !residual;
}

async function streamPairs(plan: Join, needed: Needed, execution: Execution): Promise<Stream> {
  const buildSide = plan.buildSide ?? "right";
  const probeSide = buildSide === "right" ? "left" : "right";
  const keepsProbeRows = plan.type === probeSide || plan.type === "full";
  const keepsBuildRows = plan.type === buildSide || plan.type === "full";
  const probeRows = keepsProbeRows ? "keep order" : "matched only";
  const sides = {
    node: plan,
    probe: plan[probeSide],
    build: plan[buildSide],
    condition: plan.condition,
    needed,
    probeRows,
  } as const;
  const join = await prepareJoin(sides, execution);
  const { build } = join;

  const buildFlags = keepsBuildRows ? execution.job.arena.allocateZeroed(build.rowCount) : undefined;
  const pairs = withProbe(join, keepsProbeRows ? "pairs and unmatched" : "pairs", execution, buildFlags);
  const unmatched =
    buildFlags === undefined ? [] : unmatchedBuildRows(build, buildFlags, sides.probe, needed, execution).segments;
  return {
    segments: [...pairs.segments, ...unmatched.map((segment) => ({ ...segment, waits: true }))],
    facts: new Map([
      ...sideFacts(join.probe.facts, sides.probe, keepsBuildRows),
      ...sideFacts(build.facts, sides.build, keepsProbeRows),
    ]),
    estimatedRows: pairs.estimatedRows * Math.max(1, build.rowCount / Math.max(1, join.search.table.lookup.keyCount)),
  };
}

async function streamTestedLeftRows(plan: Join, needed: Needed, execution: Execution): Promise<Stream> {
  const { left, right, condition, type, markColumn } = plan;
  const probeRows = type === "semi" ? "matched only" : "keep order";
  const join = await prepareJoin({ node: plan, probe: left, build: right, condition, needed, probeRows }, execution);
  return withProbe(join, markColumn ? { mark: markColumn.id } : type === "semi" ? "matched" : "unmatched", execution);
}

async function streamFlaggedLeftRows(plan: Join, needed: Needed, execution: Execution): Promise<Stream> {
  const { left, right, condition, type, markColumn } = plan;
  const join = await prepareJoin(
    { node: plan, probe: right, build: left, condition, needed, probeRows: "matched only" },
    execution,
  );
  const flags = execution.job.arena.allocateZeroed(join.build.rowCount);
  await collect(withProbe(join, "nothing", execution, flags), [], execution);
  if (markColumn) return withFlags(join.build, flags, markColumn.id);
  return flaggedRows(join.build, flags, type === "semi", execution);
}

function withProbe(
  { probe, build, search, residual }: PreparedJoin,
  output: ProbeOutput,
  { tuning }: Execution,
  buildFlags?: Pointer,
): Stream {
  return withOperator(probe, {
    kind: "probe",
    search,
    buildColumns: build.vectors,
    residual,
    output,
    buildFlags,
    batchRows: tuning.batchRows,
  });
}

function withFlags(rows: Rows, flags: Pointer, id: ColumnId): Stream {
  return streamOfRows({ ...rows, vectors: new Map([...rows.vectors, [id, flagsVector(flags, rows.rowCount)]]) });
}

function flaggedRows(rows: Rows, flags: Pointer, matched: boolean, execution: Execution): Stream {
  const flag = reference({ id: execution.newColumnId(), type: BOOLEAN });
  return withFilter(withFlags(rows, flags, flag.id), matched ? flag : call("not", [flag]));
}

function unmatchedBuildRows(build: Rows, flags: Pointer, probe: Plan, needed: Needed, execution: Execution): Stream {
  const nulls = neededColumns(probe, needed).map(({ id, type }) => [id, literal(null, type)] as const);
  return withDefinitions(flaggedRows(build, flags, false, execution), nulls);
}

function sideFacts(facts: Facts, side: Plan, gainsNulls: boolean): Facts {
  const ids = outputIds(side);
  const own = [...facts].filter(([id]) => ids.has(id));
  return new Map(own.map(([id, known]) => [id, gainsNulls ? { ...known, nullCount: known.nullCount + 1 } : known]));
}
