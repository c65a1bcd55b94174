import type { Heap } from "../columns/heap";
import { readRows } from "../columns/read-values";
import type { Table } from "../columns/table";
import { createTestRuntime } from "../columns/testing";
import { formatValue } from "../columns/text/format-value";
import { type DataType, typeName, type Value } from "../columns/types";
import { createHelper, type Helper } from "../threads/helper";
import { Job, type Runtime } from "../threads/job";
import type { ExportOptions } from "./export-formats";
import type { LoadOptions } from "./load-options";
import { type ReadResult, readFile } from "./read-file";
import { sourceOf } from "./source";
import { FORMAT_TASKS } from "./tasks";
import { writeTable } from "./write-table";

interface TestLoad extends ReadResult {
  readonly names: string[];
  readonly types: string[];
  /** With dates, timestamps and decimals as text. */
  readonly rows: unknown[][];
  readonly messages: string;
}

/** The helpers run on this thread, in turns, and like real ones are given copies. */
export async function runtimeWithHelpers(helperCount: number, limitBytes?: number): Promise<Runtime> {
  const { heap } = createTestRuntime(limitBytes);
  const helpers: Helper[] = [];
  while (helpers.length < helperCount) {
    const helper = createHelper(FORMAT_TASKS);
    await helper.attach(heap.module, heap.memory);
    helpers.push({ ...helper, run: (name, input, stopFlag) => helper.run(name, structuredClone(input), stopFlag) });
  }
  return { heap, helpers };
}

export const testRuntime: Runtime = createTestRuntime();

export function load(
  content: string | Uint8Array,
  options: LoadOptions = {},
  runtime: Runtime = testRuntime,
): Promise<TestLoad> {
  const source = sourceOf("test", typeof content === "string" ? new TextEncoder().encode(content) : content);
  return Job.run(runtime, undefined, async (job) => {
    const result = await readFile(source, options, job);
    const { fields } = result.table;
    return {
      ...result,
      names: fields.map(({ name }) => name),
      types: fields.map(({ type }) => typeName(type)),
      rows: plainRows(result.table, job.heap),
      messages: result.notes.map(({ message }) => message).join("\n"),
    };
  });
}

export function plainRows(table: Table, heap: Heap): unknown[][] {
  return readRows(table, heap).map((row) => row.map((value, column) => plain(value, table.fields[column].type)));
}

function plain(value: Value, type: DataType): unknown {
  if (value === null) return null;
  if (type.kind === "array") return (value as Value[]).map((element) => plain(element, type.element));
  if (type.kind === "struct") return type.fields.map((field, index) => plain((value as Value[])[index], field.type));
  return type.kind === "date" || type.kind === "timestamp" || type.kind === "decimal"
    ? formatValue(value, type)
    : value;
}

export async function write(table: Table, options: ExportOptions, runtime: Runtime = testRuntime): Promise<Buffer> {
  const pieces: Uint8Array[] = [];
  await Job.run(runtime, undefined, (job) => writeTable(table, options, job, (bytes) => void pieces.push(bytes)));
  return Buffer.concat(pieces);
}
