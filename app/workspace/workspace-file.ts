/** Queries with their tables' rows, as one zip archive. */
import { strFromU8, strToU8, unzipSync, Zip, ZipDeflate } from "fflate";
import * as v from "valibot";
import { MortiseError } from "../errors";
import { type Query, querySchema, type SharedView, sharedViewSchema } from "./shared-query";

const WORKSPACE_VERSION = 1;
const MANIFEST = "workspace.json";
const MAX_WORKSPACE_BYTES = 2_000_000_000;

const manifestSchema = v.object({
  queries: v.array(querySchema),
  /** `file` is an entry of the archive, in Arrow IPC. */
  tables: v.array(v.object({ name: v.pipe(v.string(), v.nonEmpty()), file: v.string() })),
  views: v.array(sharedViewSchema),
});

interface Workspace<Rows> {
  readonly queries: readonly Query[];
  readonly tables: readonly { readonly name: string; readonly rows: Rows }[];
  readonly views: readonly SharedView[];
}

function tooLarge(): MortiseError {
  return new MortiseError(
    "LIMIT_EXCEEDED",
    `A workspace file holds at most ${MAX_WORKSPACE_BYTES / 1e9} GB of tables.`,
  );
}

export async function writeWorkspace({
  queries,
  tables,
  views,
}: Workspace<() => ReadableStream<Uint8Array>>): Promise<Blob> {
  const parts: Blob[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    parts.push(new Blob([piece as Uint8Array<ArrayBuffer>]));
  });
  function addEntry(name: string): ZipDeflate {
    const entry = new ZipDeflate(name, { level: 1 });
    zip.add(entry);
    return entry;
  }
  const listed = tables.map(({ name }, index) => ({ name, file: `tables/${index + 1}.arrow` }));
  const manifest = { version: WORKSPACE_VERSION, queries, tables: listed, views };
  addEntry(MANIFEST).push(strToU8(JSON.stringify(manifest, null, 2)), true);
  let size = 0;
  for (const [index, { rows }] of tables.entries()) {
    const entry = addEntry(listed[index].file);
    const sink = new WritableStream({
      write(piece: Uint8Array): void {
        size += piece.length;
        if (size > MAX_WORKSPACE_BYTES) throw tooLarge();
        entry.push(piece);
      },
    });
    await rows().pipeTo(sink);
    entry.push(new Uint8Array(), true);
  }
  zip.end();
  return new Blob(parts, { type: "application/zip" });
}

export async function readWorkspace(file: File): Promise<Workspace<Blob>> {
  if (file.size > MAX_WORKSPACE_BYTES) throw tooLarge();
  const archive = new Uint8Array(await file.arrayBuffer());
  let size = 0;
  function readEntry(name: string): Uint8Array<ArrayBuffer> {
    const entries = unzipSync(archive, {
      filter: (entry) => {
        size += entry.name === name ? entry.originalSize : 0;
        if (size > MAX_WORKSPACE_BYTES) throw tooLarge();
        return entry.name === name;
      },
    });
    if (!Object.hasOwn(entries, name)) throw new Error(`It lacks ${name}.`);
    return entries[name] as Uint8Array<ArrayBuffer>;
  }
  try {
    const json = JSON.parse(strFromU8(readEntry(MANIFEST)));
    const { version } = v.parse(v.object({ version: v.number() }), json);
    if (version > WORKSPACE_VERSION) {
      throw new MortiseError(
        "INVALID_FILE",
        `${file.name} was made by a newer version of Mortise (workspace format ${version}). Update Mortise to open it.`,
      );
    }
    const { queries, tables, views } = v.parse(manifestSchema, json);
    return { queries, views, tables: tables.map(({ name, file }) => ({ name, rows: new Blob([readEntry(file)]) })) };
  } catch (error) {
    if (error instanceof MortiseError) throw error;
    throw new MortiseError("INVALID_FILE", `${file.name} is cut short or damaged, or is not a workspace file.`);
  }
}
