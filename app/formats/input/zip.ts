import { type UnzipFileInfo, unzipSync, ZipPassThrough } from "fflate";
import { MAX_UNPACKED_BYTES, tooLarge } from "../limits";
import { damagedFile, invalidFile } from "../wording";

const ENCRYPTED_FLAG = 1;
const DIRECTORY_END = 0x06054b50;
const ZIP64_LOCATOR = 0x07064b50;

interface ZipEntry extends UnzipFileInfo {
  readonly checksum: number;
}

/** The files in an archive, without its folders and what macOS and Windows add to them. */
export function listZip(name: string, archive: Uint8Array): ZipEntry[] {
  if (archive[6] & ENCRYPTED_FLAG) throw invalidFile(name, "this zip file has a password. Unpack it first.");
  try {
    const entries: ZipEntry[] = [];
    const checksums = readChecksums(archive);
    function filter(entry: UnzipFileInfo): boolean {
      entries.push({ ...entry, checksum: checksums.next().value });
      return false;
    }
    unzipSync(archive, { filter });
    return entries.filter((entry) => !/\/$|^__MACOSX\/|(^|\/)(\.[^/]*|Thumbs\.db)$/.test(entry.name));
  } catch (error) {
    throw damagedFile(name, "zip", error);
  }
}

export function extractZip(name: string, archive: Uint8Array, entry: ZipEntry): Uint8Array {
  if (entry.originalSize > MAX_UNPACKED_BYTES) throw tooLarge(name, MAX_UNPACKED_BYTES, " when unpacked");
  try {
    // An archive that was added to may hold a name twice.
    const filter = (other: UnzipFileInfo): boolean => other.name === entry.name && other.size === entry.size;
    const bytes = unzipSync(archive, { filter })[entry.name];
    if (checksumOf(bytes) !== entry.checksum) throw new Error("a checksum is wrong");
    return bytes;
  } catch (error) {
    throw damagedFile(name, "zip", error);
  }
}

/** The CRC-32 of each entry in the central directory, which fflate neither checks nor shows. */
function* readChecksums(archive: Uint8Array): Generator<number, never> {
  const view = new DataView(archive.buffer, archive.byteOffset, archive.length);
  let end = archive.length - 22;
  while (view.getUint32(end, true) !== DIRECTORY_END) end--;
  const longAt = (offset: number): number => Number(view.getBigUint64(offset, true));
  const isZip64 = view.getUint32(end - 20, true) === ZIP64_LOCATOR;
  let entry = isZip64 ? longAt(longAt(end - 12) + 48) : view.getUint32(end + 16, true);
  for (;;) {
    yield view.getInt32(entry + 16, true);
    // The name, the extra field and the comment follow the fixed part.
    entry +=
      46 + view.getUint16(entry + 28, true) + view.getUint16(entry + 30, true) + view.getUint16(entry + 32, true);
  }
}

/** fflate computes checksums only for files that it writes. */
function checksumOf(bytes: Uint8Array): number {
  const file = new ZipPassThrough("");
  file.ondata = () => {};
  file.push(bytes, true);
  return file.crc | 0;
}
