import { Arena } from "../../columns/arena";
import { concatenate } from "../../columns/concatenate";
import { countRows } from "../../columns/create-table";
import type { Heap, Region } from "../../columns/heap";
import type { DataType } from "../../columns/types";
import type { TextVector, Vector } from "../../columns/vector";
import { MortiseError } from "../../errors";
import type { ColumnId } from "../../plan/expression";
import type { Steps, Task } from "../../threads/task";
import { formatCount } from "../../wording";
import type { Execution } from "../execution";
import { collect } from "./collect";
import { bareSource, columnIn, type Rows, type Stream } from "./stream";

export interface TypedColumn {
  readonly id: ColumnId;
  readonly type: DataType;
}

interface ColumnParts extends TypedColumn {
  readonly parts: readonly Vector[];
  readonly dictionary?: TextVector;
}

interface ConcatenateWork {
  readonly columns: readonly ColumnParts[];
  readonly region: Region;
}

/** Row numbers are i32, and at least one array of them must fit in memory. */
const MAX_ROWS = 2 ** 29;

/** Runs a stream and stores the columns, each in one vector, until the job ends. Text is plain unless facts give a dictionary. */
export async function materialize(stream: Stream, wanted: readonly TypedColumn[], execution: Execution): Promise<Rows> {
  const { job } = execution;
  const types = new Map(wanted.map(({ id, type }) => [id, type]));
  const bare = bareSource(stream);
  const source = bare ?? (await collect(stream, types.keys(), execution));
  const rowCount = countRows(source.chunks);
  if (rowCount > MAX_ROWS)
    throw new MortiseError("OUT_OF_MEMORY", `Out of memory: ${formatCount(rowCount)} rows are too many to hold.`);

  // Columns that are one vector under two names are joined once.
  const byPosition = new Map<number, ColumnParts>();
  for (const [id, type] of types) {
    const position = columnIn(source.positions, id);
    const parts = source.chunks.map((chunk) => chunk.vectors[position]);
    byPosition.set(position, { id: position, type, parts, dictionary: stream.facts.get(id)?.dictionary });
  }
  const columns = [...byPosition.values()];
  const inputs = execution.perThread(columns.length > 1 ? rowCount : -1, (thread, threads) => ({
    columns: columns.filter((_, index) => index % threads === thread),
    region: job.arena.region,
  }));
  const joined = new Map((await job.parallel(concatenateTask, inputs)).flat());
  if (!bare && source.region) job.release(source.region);
  const vectors = new Map([...types.keys()].map((id) => [id, columnIn(joined, columnIn(source.positions, id))]));
  return { rowCount, vectors, facts: stream.facts };
}

export const concatenateTask: Task<ConcatenateWork, [number, Vector][]> = {
  name: "concatenate",
  *run({ columns, region }: ConcatenateWork, heap: Heap): Steps<[number, Vector][]> {
    const arena = new Arena(heap, region);
    const joined: [number, Vector][] = [];
    for (const { id, type, parts, dictionary } of columns) {
      joined.push([id, concatenate(parts, type, arena, dictionary)]);
      yield;
    }
    return joined;
  },
};
