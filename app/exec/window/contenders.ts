import { Arena } from "../../columns/arena";
import { copyVector } from "../../columns/concatenate";
import type { Heap, Region } from "../../columns/heap";
import type { Chunk } from "../../columns/table";
import { take, takeFixed } from "../../columns/take";
import { byteWidth, fitsWord } from "../../columns/types";
import type { Pointer, TextVector, Vector } from "../../columns/vector";
import type { ColumnId } from "../../plan/expression";
import type { Steps, Task } from "../../threads/task";
import { selectRows } from "../batch";
import type { Execution } from "../execution";
import { asIntegers, WORD_VALUES } from "../keys/digits";
import { encodeKeys } from "../keys/encode-keys";
import { createGroupTable } from "../keys/group-table";
import { GrowingBuffer } from "../keys/growing-buffer";
import { chooseGroupLayout, type KeyLayout } from "../keys/key-layout";
import type { Ordering } from "../keys/serialize";
import type { TypedColumn } from "../pipeline/materialize";
import { type Pipeline, pipelinesOf, runPipeline } from "../pipeline/pipeline";
import { positionsOf, type Stream, streamOfSource } from "../pipeline/stream";
import type { OrderedColumn } from "../sort/top-rows";

interface ContendersWork {
  readonly pipeline: Pipeline;
  readonly columns: readonly { readonly id: ColumnId; readonly dictionary?: TextVector }[];
  readonly partitionBy: readonly TypedColumn[];
  readonly layout: KeyLayout;
  readonly key: OrderedColumn;
  readonly limit: number;
  readonly region: Region;
}

/** Rows that were among their partition's best when they came. Without scores, they are kept whatever comes later. */
interface Contenders extends Chunk {
  readonly scored?: { readonly groups: Pointer; readonly scores: Pointer };
}

/** Entering a score takes time in proportion to the limit. */
const MAX_LIMIT = 128;
/** With so many partitions that their lists pass this, few rows could be dropped anyway. */
const MAX_LIST_BYTES = 2 ** 26;

export function canDropEarly(orderBy: readonly TypedColumn[], limit: number): boolean {
  return limit >= 1 && limit <= MAX_LIMIT && orderBy.length > 0 && fitsWord(orderBy[0].type);
}

/**
 * Drops, as they stream past, rows that `limit` others of their partition beat on the first sort key.
 * The rest keep their order, and sorting them settles ties.
 */
export async function keepContenders(
  stream: Stream,
  wanted: readonly TypedColumn[],
  partitionBy: readonly TypedColumn[],
  key: OrderedColumn,
  limit: number,
  execution: Execution,
): Promise<Stream> {
  const { job, tuning } = execution;
  const positions = positionsOf(new Set(wanted.map(({ id }) => id)));
  const columns = [...positions.keys()].map((id) => ({ id, dictionary: stream.facts.get(id)?.dictionary }));
  const keyColumns = partitionBy.map(({ id, type }) => ({ type, facts: stream.facts.get(id) }));
  const layout = chooseGroupLayout(keyColumns, stream.estimatedRows * tuning.directSlotsPerRow);
  const work = { columns, partitionBy, layout, key, limit, region: job.arena.region };
  const inputs = pipelinesOf(stream, "range", execution).map((pipeline) => ({ ...work, pipeline }));
  return streamOfSource({ chunks: (await job.parallel(contendersTask, inputs)).flat(), positions }, stream.facts);
}

export const contendersTask: Task<ContendersWork, Chunk[]> = {
  name: "keep contenders",
  *run({ pipeline, columns, partitionBy, layout, key, limit, region }: ContendersWork, heap: Heap): Steps<Chunk[]> {
    const [scratch, held, kept] = [new Arena(heap, region), new Arena(heap, region), new Arena(heap, region)];
    const table = createGroupTable(layout, 0, held);
    const lists = new GrowingBuffer(held, limit * 8);
    const seen: Contenders[] = [];
    yield* runPipeline(pipeline, heap, (batch) => {
      const { rowCount } = batch;
      if (table.groupCount * limit * 8 > MAX_LIST_BYTES) {
        seen.push({
          rowCount,
          vectors: columns.map(({ id, dictionary }) => copyVector(batch.column(id), kept, dictionary)),
        });
        return false;
      }
      scratch.reset();
      const { groups } = table.intern(
        encodeKeys(
          layout,
          partitionBy.map(({ id }) => batch.column(id)),
          rowCount,
          scratch,
        ),
        scratch,
      );
      lists.reserve(table.groupCount * limit * 8);
      const scores = scoresOf(batch.column(key.id), key, scratch);
      const rows = scratch.allocate(rowCount * 4);
      const selection = { rows, count: heap.kernels.enterScores(lists.pointer, limit, groups, scores, rowCount, rows) };
      if (selection.count === 0) return false;
      const selected = selectRows(batch, selection, scratch);
      seen.push({
        rowCount: selection.count,
        vectors: columns.map(({ id, dictionary }) => copyVector(selected.column(id), held, dictionary)),
        scored: { groups: takeFixed(4, groups, selection, held), scores: takeFixed(8, scores, selection, held) },
      });
      return false;
    });

    // Now that the lists are final, most of the early contenders fall out too.
    const chunks: Chunk[] = [];
    for (const { rowCount, vectors, scored } of seen) {
      if (scored) {
        scratch.reset();
        const rows = scratch.allocate(rowCount * 4);
        const count = heap.kernels.selectContenders(lists.pointer, limit, scored.groups, scored.scores, rowCount, rows);
        if (count > 0)
          chunks.push({ rowCount: count, vectors: vectors.map((vector) => take(vector, { rows, count }, kept)) });
      } else chunks.push({ rowCount, vectors });
      yield;
    }
    scratch.clear();
    held.clear();
    return chunks;
  },
};

/** A u64 that is higher for rows that sort earlier. NULL may tie with the extreme value, which only keeps more rows. */
function scoresOf(vector: Vector, { descending, nullsFirst }: Ordering, arena: Arena): Pointer {
  const { type, values, validity, length } = asIntegers(vector, arena);
  const scores = arena.allocate(length * 8);
  const highest = WORD_VALUES - 1n;
  const flip = descending ? 0n : -1n;
  arena.kernels.packWords(
    byteWidth(type),
    values,
    validity,
    flip,
    -WORD_VALUES / 2n,
    highest,
    nullsFirst ? highest : 0n,
    0n,
    length,
    scores,
  );
  return scores;
}
