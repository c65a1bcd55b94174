/** A query as the fragment of a URL. */
import * as v from "valibot";
import { tableNameOf } from "../database/table-name";
import { MortiseError } from "../errors";
import { damagedLink, pack, unpack } from "./packing";
import { type SharedQuery, type SharedTable, sharedQuerySchema } from "./shared-query";
import { fileNameOfUrl, freeName } from "./table-names";

const LINK_VERSION = 1;

/** For a link's JSON, and for all its tables' rows together. */
export const MAX_INFLATED_BYTES = 16_000_000;

/** Gives the fragment, with its `#`. */
export function encodeLink(query: SharedQuery): string {
  return `#q=${LINK_VERSION}.${pack(new TextEncoder().encode(JSON.stringify(query)))}`;
}

export function isLink(fragment: string): boolean {
  return /^#(.*&)?(q|sql|file)=/s.test(fragment);
}

/** Takes a whole URL or its fragment, in either form: `#q=…` or `#sql=…&file=…`. */
export function decodeLink(link: string): SharedQuery {
  const fragment = link.slice(Math.max(0, link.indexOf("#"))).trim();
  if (!isLink(fragment)) {
    throw new MortiseError("INVALID_LINK", "This is not a Mortise link: it has no #q= or #sql= part.");
  }
  const packed = /^#q=([^&]*)/.exec(fragment);
  return packed ? decodePacked(percentDecode(packed[1])) : decodeHandwritten(fragment);
}

/** The rows that a link carries, as Arrow IPC, by table name. */
export function unpackTables({ tables }: SharedQuery): Map<string, Uint8Array<ArrayBuffer>> {
  const unpacked = new Map<string, Uint8Array<ArrayBuffer>>();
  let size = 0;
  for (const { name, data } of tables) {
    if (data === undefined) continue;
    const bytes = unpack(data, MAX_INFLATED_BYTES);
    size += bytes.length;
    if (size > MAX_INFLATED_BYTES) {
      throw new MortiseError(
        "LIMIT_EXCEEDED",
        `This link's tables inflate past the limit of ${MAX_INFLATED_BYTES / 1e6} MB.`,
      );
    }
    unpacked.set(name, bytes);
  }
  return unpacked;
}

function decodePacked(text: string): SharedQuery {
  const [, version, payload] = /^(\d+)\.(.*)$/s.exec(text) ?? [];
  if (Number(version) > LINK_VERSION) {
    throw new MortiseError(
      "INVALID_LINK",
      `This link was made by a newer version of Mortise (link format ${version}). Update Mortise to open it.`,
    );
  }
  if (Number(version) !== LINK_VERSION) throw damagedLink();
  const result = v.safeParse(sharedQuerySchema, parseJson(unpack(payload, MAX_INFLATED_BYTES)));
  if (result.success) return result.output;
  const place = v.getDotPath(result.issues[0]) ?? "its content";
  throw new MortiseError("INVALID_LINK", `This link is damaged: ${place} is not what the link format allows.`);
}

function parseJson(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes));
  } catch {
    throw damagedLink();
  }
}

/** Only `&sql=` and `&file=` end a value, so SQL keeps its `&` and a file's address its query string. */
function decodeHandwritten(fragment: string): SharedQuery {
  let sql = "";
  const tables: SharedTable[] = [];
  for (const part of fragment.slice(1).split(/&(?=(?:sql|file)=)/)) {
    const value = part.slice(part.indexOf("=") + 1);
    if (part.startsWith("sql=")) sql = percentDecode(hasPlusForSpace(value) ? value.replaceAll("+", " ") : value);
    if (!part.startsWith("file=") || value === "") continue;
    // An address with a plain slash was pasted as it is, and its escapes are its own.
    const url = value.includes("/") ? value : percentDecode(value);
    const taken = tables.map((table) => table.name);
    tables.push({ name: freeName(tableNameOf(fileNameOfUrl(url)), taken), columns: [], url });
  }
  return { sql, editor: sql === "" ? "builder" : "sql", tables };
}

/** Form encoding writes every space as a plus. Where a space is written another way, a plus is a plus. */
function hasPlusForSpace(value: string): boolean {
  return !/%20| /.test(value);
}

/** Leaves a `%` that starts no escape, as in `LIKE 'a%'`. */
function percentDecode(text: string): string {
  return text.replace(/(%[0-9a-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes.replace(/%[0-7][0-9a-f]/gi, decodeURIComponent);
    }
  });
}
