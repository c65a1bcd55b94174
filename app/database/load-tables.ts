import type { Table } from "../columns/table";
import { MortiseError } from "../errors";
import type { Detected, LoadNote, LoadOptions } from "../formats/load-options";
import { readFile } from "../formats/read-file";
import type { OnProgress, Source } from "../formats/source";
import { nameKey } from "../plan/catalog";
import type { Job } from "../threads/job";
import type { LoadedTable } from "./session";
import type { Store } from "./store";
import { tableNameOf } from "./table-name";

interface ReadPart {
  readonly name: string;
  readonly table: Table;
  readonly notes: readonly LoadNote[];
  readonly detected: Detected;
}

export interface LoadRequest {
  readonly name: string;
  readonly source: Source;
  readonly options: LoadOptions;
  readonly onProgress: OnProgress;
}

/** Stores every part of the file, or after a failure none. */
export async function loadTables(request: LoadRequest, store: Store, job: Job): Promise<LoadedTable[]> {
  const { name, source, options, onProgress } = request;
  const first = { name, ...(await readFile(source, options, job, onProgress)) };
  const parts = options.part === undefined ? await withOtherParts(first, request, job) : [first];
  job.throwIfCancelled();
  return parts.map(({ name, table, notes, detected }) => {
    const version = store.nextVersion();
    job.keep(table.region);
    store.put({ kind: "table", name, version, table });
    return { kind: "table", name, version, fields: table.fields, rowCount: table.rowCount, notes, detected };
  });
}

async function withOtherParts(first: ReadPart, { source, options }: LoadRequest, job: Job): Promise<ReadPart[]> {
  const others: ReadPart[] = [];
  const notes = [...first.notes];
  for (const part of first.detected.parts ?? []) {
    if (part === first.detected.part) continue;
    try {
      // Column options are about the first part's columns.
      const read = await readFile(source, { ...options, columns: undefined, part }, job);
      const name = unusedName(`${first.name}_${tableNameOf(part)}`, others);
      others.push({ ...read, name });
      notes.push({ kind: "other-parts", message: `"${part}" was loaded as the table ${name}.` });
    } catch (error) {
      if (!(error instanceof MortiseError) || error.code !== "INVALID_FILE") throw error;
      notes.push({ kind: "other-parts", message: `"${part}" was not loaded. ${error.message}` });
    }
  }
  return [{ ...first, notes }, ...others];
}

function unusedName(wanted: string, parts: readonly ReadPart[]): string {
  const taken = new Set(parts.map(({ name }) => nameKey(name)));
  let name = wanted;
  for (let number = 2; taken.has(nameKey(name)); number++) name = `${wanted}_${number}`;
  return name;
}
