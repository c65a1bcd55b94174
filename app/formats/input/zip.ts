import { type UnzipFileInfo, unzipSync } from "fflate";
import { MAX_UNPACKED_BYTES, tooLarge } from "../limits";
import { damagedFile, invalidFile } from "../wording";

const ENCRYPTED_FLAG = 1;

/** The files in an archive, without its folders and what macOS and Windows add to them. */
export function listZip(name: string, archive: Uint8Array): UnzipFileInfo[] {
  if (archive[6] & ENCRYPTED_FLAG) throw invalidFile(name, "this zip file has a password. Unpack it first.");
  const entries: UnzipFileInfo[] = [];
  unzip(name, archive, (entry) => {
    if (!/\/$|^__MACOSX\/|(^|\/)(\.[^/]*|Thumbs\.db)$/.test(entry.name)) entries.push(entry);
    return false;
  });
  return entries;
}

export function extractZip(name: string, archive: Uint8Array, entry: UnzipFileInfo): Uint8Array {
  if (entry.originalSize > MAX_UNPACKED_BYTES) throw tooLarge(name, MAX_UNPACKED_BYTES, " when unpacked");
  return unzip(name, archive, (other) => other.name === entry.name)[entry.name];
}

function unzip(
  name: string,
  archive: Uint8Array,
  filter: (entry: UnzipFileInfo) => boolean,
): Record<string, Uint8Array> {
  try {
    return unzipSync(archive, { filter });
  } catch (error) {
    throw damagedFile(name, "zip", error);
  }
}
