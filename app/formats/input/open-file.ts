import { MortiseError } from "../../errors";
import type { Job } from "../../threads/job";
import { MAX_TEXT_BYTES, MAX_UNPACKED_BYTES, tooLarge } from "../limits";
import type { Detected, LoadOptions } from "../load-options";
import { pause } from "../pause";
import { readRange, type Source, sourceOf } from "../source";
import { invalidFile, listed, quoted } from "../wording";
import { type Head, type Input, inputOf, readHead, readPieces } from "./byte-stream";
import { gunzipped } from "./gzip";
import { foreignFile, recogniseBinary, recogniseText } from "./recognise";
import { chooseEncoding } from "./text";

const MAX_WRAPPINGS = 3;
const TABLE_FILE = /\.(csv|tsv|tab|psv|jsonl?|ndjson|parquet|arrow|feather|xlsx)(\.gz)?$/i;
const PROSE_FILE = /(^|\/)(readme|licen[cs]e)[^/]*$|\.(md|pdf|html?|xml|docx?|png|jpe?g)$/i;

type Packaging = Pick<Detected, "compression" | "parts" | "part">;

export interface TextFile {
  readonly input: Input;
  readonly head: Head;
  readonly encoding: string;
}

/** A file with any gzip or zip around it taken off. */
export type OpenFile = { readonly packaging: Packaging } & (
  | ({ readonly format: "csv" | "json" } & TextFile)
  | { readonly format: "parquet" | "arrow" | "xlsx"; readonly source: Source }
);

export async function openFile(outer: Source, options: LoadOptions, job: Job): Promise<OpenFile> {
  if (outer.size > MAX_TEXT_BYTES) throw tooLarge(outer.name, MAX_TEXT_BYTES);
  let input = inputOf(outer);
  let seekable: Source | undefined = outer;
  let packaging: Packaging = {};
  for (let depth = 0; depth <= MAX_WRAPPINGS; depth++) {
    const head = await readHead(input);
    const binary = recogniseBinary(input.name, head.bytes);
    if (binary === "gzip") {
      [input, seekable, packaging] = [gunzipped(input), undefined, { compression: "gzip", ...packaging }];
      continue;
    }
    const format = binary ?? options.format;
    if (format === undefined || format === "csv" || format === "json") {
      const encoding = await chooseEncoding(head.bytes, options);
      return { format: format ?? recogniseText(input.name, head.bytes, encoding), input, head, encoding, packaging };
    }
    const source: Source = seekable ?? (await collect(input, job));
    if (format !== "zip") return { format, source, packaging };
    const entry = await openZip(source, packaging.part === undefined ? options.part : undefined);
    if (!entry) return { format: "xlsx", source, packaging };
    [input, seekable, packaging] = [inputOf(entry.source), entry.source, { ...entry.packaging, ...packaging }];
  }
  throw new MortiseError("LIMIT_EXCEEDED", `${outer.name} holds archives within archives. Unpack it first.`);
}

/** Undefined for a workbook. */
async function openZip(source: Source, wanted?: string): Promise<{ source: Source; packaging: Packaging } | undefined> {
  if (source.size > MAX_UNPACKED_BYTES) throw tooLarge(source.name, MAX_UNPACKED_BYTES);
  const { listZip, extractZip } = await import("./zip");
  const archive = await readRange(source, 0, source.size);
  const entries = listZip(source.name, archive);
  const has = (name: string): boolean => entries.some((entry) => entry.name === name);
  if (has("xl/workbook.xml")) return undefined;
  if (has("xl/workbook.bin")) throw foreignFile(source.name, "a binary Excel (.xlsb) file");
  if (has("[Content_Types].xml")) throw foreignFile(source.name, "an Office document but not a workbook");
  if (has("content.xml") && has("mimetype")) throw foreignFile(source.name, "an OpenDocument file");
  const names = entries.map(({ name }) => name);
  const tables = names.filter((name) => TABLE_FILE.test(name));
  const parts = tables.length > 0 ? tables : names.filter((name) => !PROSE_FILE.test(name));
  const part = choosePart(source.name, wanted === undefined ? parts : names, wanted);
  const bytes = extractZip(source.name, archive, entries[names.indexOf(part)]);
  return { source: sourceOf(`${part} in ${source.name}`, bytes), packaging: { compression: "zip", parts, part } };
}

export function choosePart(name: string, parts: readonly string[], wanted?: string): string {
  if (parts.length === 0) throw invalidFile(name, "it holds no table.");
  const part = wanted === undefined ? parts[0] : parts.find((other) => other.toLowerCase() === wanted.toLowerCase());
  if (part !== undefined) return part;
  const message = `${name} has no part called ${quoted(wanted ?? "")}. It has ${listed(parts.slice(0, 20).map(quoted))}.`;
  throw new MortiseError("INVALID_OPTION", message);
}

async function collect(input: Input, job: Job): Promise<Source> {
  const pieces: Uint8Array<ArrayBuffer>[] = [];
  let total = 0;
  for await (const { bytes } of readPieces(input, 2 ** 22)) {
    await pause(job);
    total += bytes.length;
    if (total > MAX_UNPACKED_BYTES) throw tooLarge(input.name, MAX_UNPACKED_BYTES, " when unpacked");
    pieces.push(bytes);
  }
  return sourceOf(input.name, new Blob(pieces));
}
