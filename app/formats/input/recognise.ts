import { invalidFile } from "../wording";
import { startsWith } from "./byte-stream";
import { decodePart } from "./text";

const SUPPORTED = "Mortise reads CSV and other separated text, JSON, Parquet, Arrow and xlsx, also in gzip or zip.";
const SNIFFED_BYTES = 8192;

const SIGNATURES = [
  ["\x1f\x8b", "gzip"],
  ["PK\x03\x04", "zip"],
  ["PK\x05\x06", "zip"],
  ["PAR1\x15", "parquet"],
  ["ARROW1\0", "arrow"],
  ["\xff\xff\xff\xff", "arrow"],
] as const;

const FOREIGN_SIGNATURES = [
  ["%PDF-", "a PDF document"],
  ["\x89PNG", "a PNG image"],
  ["\xff\xd8\xff", "a JPEG image"],
  ["GIF87a", "a GIF image"],
  ["GIF89a", "a GIF image"],
  ["\xd0\xcf\x11\xe0", "an old Excel (.xls) file or an Office file with a password"],
  ["SQLite format 3\0", "an SQLite database"],
  ["BZh91AY", "a bzip2 archive"],
  ["\xfd7zXZ", "an xz archive"],
  ["\x28\xb5\x2f\xfd", "a Zstandard archive"],
  ["7z\xbc\xaf", "a 7-Zip archive"],
  ["Rar!\x1a", "a RAR archive"],
  ["Obj\x01", "an Avro file"],
  ["PARE\0", "an encrypted Parquet file"],
  ["\xff\xfe\0\0", "text in UTF-32"],
  ["\0\0\xfe\xff", "text in UTF-32"],
  ["{\\rtf", "an RTF document"],
] as const;

/** Undefined for what may be text. */
export function recogniseBinary(name: string, head: Uint8Array): (typeof SIGNATURES)[number][1] | undefined {
  const foreign = FOREIGN_SIGNATURES.find(([signature]) => startsWith(head, signature))?.[1];
  if (foreign) throw foreignFile(name, foreign);
  if (startsWith(head, "ustar", 257) && head.includes(0)) throw foreignFile(name, "a tar archive");
  if (startsWith(head, "PAR1") && head.subarray(0, SNIFFED_BYTES).includes(0)) return "parquet";
  return SIGNATURES.find(([signature]) => startsWith(head, signature))?.[1];
}

export function recogniseText(name: string, head: Uint8Array, encoding: string): "csv" | "json" {
  const text = decodePart(head.subarray(0, SNIFFED_BYTES), encoding).trimStart();
  const controlCount = [...text].filter(
    (character) => character < " " && !"\t\n\r\f\v\x1a\x1b".includes(character),
  ).length;
  if (controlCount > Math.max(2, text.length / 30)) throw foreignFile(name, "binary data of an unknown kind");
  if (/^<(!doctype html|html|table)\b/i.test(text)) throw foreignFile(name, "a web page");
  if (/^<\?xml\b/.test(text)) throw foreignFile(name, "an XML document");
  // Behind a comment or a code fence it is still JSON, whose error says more than a misread table would.
  const body = text.replace(/^(?:(?:\/\/|```).*\s+)+/, "");
  // [id],[name] is a header, and so is {a}.
  const isJson = /^(\{\s*["}]|\[\s*([[{"]|\]\s*$|(-?[\d.eE+-]+|true|false|null)\s*(,|\]\s*($|\[))))/.test(body);
  return isJson || (/^[[{]/.test(text) && /\.(json|jsonl|ndjson)(\.gz)?$/i.test(name)) ? "json" : "csv";
}

export function foreignFile(name: string, kind: string): Error {
  return invalidFile(name, `this is ${kind}. ${SUPPORTED}`);
}
