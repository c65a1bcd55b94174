import { isOwnSite } from "../../workspace/fetch-table";
import { encodeLink } from "../../workspace/link";
import { pack } from "../../workspace/packing";
import type { SharedQuery, SharedTable } from "../../workspace/shared-query";
import { localSession } from "../state/session";
import { findTable } from "../state/tables";

export const MAX_LINK_LENGTH = 100_000;
/** More than this does not pack into a link, and trying would stall the page. */
const MAX_ROW_BYTES = 4_000_000;

/** Samples load by themselves, and a cluster's rows are not here. */
export function canIncludeRows({ name, url }: SharedTable): boolean {
  return findTable(name)?.kind === "table" && (url === undefined || !isOwnSite(url, location.href));
}

/** The link's fragment with the tables' rows in it, or undefined if it would be too long. */
export async function encodeWithData(shared: SharedQuery, signal: AbortSignal): Promise<string | undefined> {
  const tables: SharedTable[] = [];
  let size = 0;
  for (const table of shared.tables) {
    if (!canIncludeRows(table)) {
      tables.push(table);
      continue;
    }
    const pieces: BlobPart[] = [];
    const reader = localSession().exportRows(table.name, { format: "arrow", signal }).getReader();
    for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
      size += piece.value.length;
      if (size > MAX_ROW_BYTES) return reader.cancel().then(() => undefined);
      pieces.push(piece.value as Uint8Array<ArrayBuffer>);
    }
    tables.push({ ...table, url: undefined, data: pack(new Uint8Array(await new Blob(pieces).arrayBuffer())) });
  }
  const fragment = encodeLink({ ...shared, tables });
  return fragment.length <= MAX_LINK_LENGTH ? fragment : undefined;
}
