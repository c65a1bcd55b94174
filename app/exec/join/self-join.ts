import type { Arena } from "../../columns/arena";
import { INT } from "../../columns/types";
import { ALL_VALID, type Pointer, type Vector } from "../../columns/vector";
import type { ColumnId, Expression } from "../../plan/expression";
import { conjuncts } from "../../plan/expression-tree";
import type { JoinCondition } from "../../plan/join-condition";
import type { GroupedRows } from "../keys/group-rows";
import { bareSource, type Rows, type Source, type Stream, streamOfRows, streamOfSource } from "../pipeline/stream";

/** A table joined to itself on equal columns. It is read and grouped once, and each row knows its group already. */
export interface SelfJoin {
  /** The table, under the column ids of both sides. */
  readonly stream: Stream;
  /** Whether the condition rules out a row's match with itself, as `a.id < b.id` does. */
  readonly needsCompanion: boolean;
}

export function detectSelfJoin(probe: Stream, build: Stream, condition: JoinCondition): SelfJoin | undefined {
  const [a, b] = [bareSource(probe), bareSource(build)];
  const source = a && b && mergeSources(a, b);
  if (!source) return undefined;
  const same = (x: Expression, y: Expression): boolean =>
    x.kind === "column" && y.kind === "column" && source.positions.get(x.id) === source.positions.get(y.id);
  const { keys, range, residual } = condition;
  if (keys.length === 0 || !keys.every((key) => same(key.probe, key.build))) return undefined;
  const needsCompanion =
    range.some((bound) => (bound.operator === "<" || bound.operator === ">") && same(bound.probe, bound.build)) ||
    conjuncts(residual).some(
      (part) => part.kind === "call" && ["<", ">", "<>"].includes(part.name) && same(part.args[0], part.args[1]),
    );
  return { stream: streamOfSource(source, new Map([...probe.facts, ...build.facts])), needsCompanion };
}

/** One source with the columns of both, if they share a column and so are the same rows. */
function mergeSources(a: Source, b: Source): Source | undefined {
  if (a.chunks.length === 0 || a.chunks.length !== b.chunks.length) return undefined;
  const inA = (position: number): number =>
    a.chunks[0].vectors.findIndex((_, other) =>
      a.chunks.every((chunk, index) => chunk.vectors[other] === b.chunks[index].vectors[position]),
    );
  if (![...b.positions.values()].some((position) => inA(position) >= 0)) return undefined;
  const width = a.chunks[0].vectors.length;
  const positions = new Map(a.positions);
  for (const [id, position] of b.positions) positions.set(id, inA(position) >= 0 ? inA(position) : width + position);
  const chunks = a.chunks.map(({ rowCount, vectors }, index) => ({
    rowCount,
    vectors: [...vectors, ...b.chunks[index].vectors],
  }));
  return { chunks, positions };
}

/** The build rows as the probe side, each with its leader. */
export function streamOwnRows(rows: Rows, leaderColumn: ColumnId, leaders: Pointer, order?: Source["order"]): Stream {
  const vector: Vector = { layout: "fixed", type: INT, length: rows.rowCount, validity: ALL_VALID, values: leaders };
  return streamOfRows({ ...rows, vectors: new Map([...rows.vectors, [leaderColumn, vector]]) }, order);
}

/** The rows that share their key with another, group by group. */
export function companions({ starts, members }: GroupedRows, rowCount: number, arena: Arena): Source["order"] {
  const rows = arena.allocate(rowCount * 4);
  return { rows, count: arena.kernels.selectCompanions(starts, rowCount, members, rows) };
}
