import { md5, sha1 } from "@noble/hashes/legacy.js";
import { sha224, sha256, sha384, sha512 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import { magnitude } from "../../../columns/text/decimal";
import { BIGINT } from "../../../columns/types";
import { byRow, preparedByRow } from "../row-function";
import type { Implementations } from "../step";
import { badArgument, describeValue } from "./describe-value";
import { overflow } from "./exact-arithmetic";
import { jsonPathReader } from "./json-path";

const CRC32_POLYNOMIAL = 0xedb88320;

const encoder = new TextEncoder();

type Digest = (bytes: Uint8Array) => Uint8Array;

const SHA2: Readonly<Record<number, Digest>> = { 0: sha256, 224: sha224, 256: sha256, 384: sha384, 512: sha512 };

function digestOf(text: string, digest: Digest | undefined): string | null {
  return digest ? bytesToHex(digest(encoder.encode(text))) : null;
}

function crc32(text: string): bigint {
  let crc = -1;
  for (const byte of encoder.encode(text)) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (CRC32_POLYNOMIAL & -(crc & 1));
  }
  return BigInt(~crc >>> 0);
}

/** In lines of 76 characters, as in MIME. */
function base64(text: string): string {
  const binary = Array.from(encoder.encode(text), (byte) => String.fromCharCode(byte)).join("");
  return btoa(binary).replace(/.{76}(?=.)/g, "$&\r\n");
}

/** Reads the leading digits as an unsigned 64-bit number. A negative target base writes it as signed. */
function convertBase(text: string, from: number, to: number): string | null {
  const trimmed = text.replace(/^ +| +$/g, "");
  if (trimmed === "" || [from, Math.abs(to)].some((base) => base < 2 || base > 36)) return null;
  const negative = trimmed[0] === "-";
  let value = 0n;
  for (const character of trimmed.slice(Number(negative))) {
    const digit = Number.parseInt(character, from);
    if (Number.isNaN(digit)) break;
    value = value * BigInt(from) + BigInt(digit);
    if (value >> 64n !== 0n) throw overflow(describeValue(text), BIGINT);
  }
  const signed = BigInt.asIntN(64, value);
  if (to < 0) return ((negative || signed < 0n ? "-" : "") + magnitude(signed).toString(-to)).toUpperCase();
  return BigInt.asUintN(64, negative ? (signed < 0n ? -1n : -value) : value)
    .toString(to)
    .toUpperCase();
}

function urlEncode(text: string): string {
  return encodeURIComponent(text).replace(/%20|[!'()~]/g, (found) => {
    return found === "%20" ? "+" : `%${bytesToHex(encoder.encode(found)).toUpperCase()}`;
  });
}

function urlDecode(text: string): string {
  if (/%(?![\da-f]{2})/i.test(text)) {
    throw badArgument(`${describeValue(text)} cannot be decoded: each % needs two hexadecimal digits after it.`);
  }
  return new URLSearchParams(`=${text.replaceAll("&", "%26")}`).get("") as string;
}

export const ENCODING_FUNCTIONS: Implementations = {
  md5: byRow((text: string) => digestOf(text, md5)),
  sha1: byRow((text: string) => digestOf(text, sha1)),
  sha2: byRow((text: string, bits: number) => digestOf(text, SHA2[bits])),
  crc32: byRow(crc32),
  base64: byRow(base64),
  hex: byRow((value: string | bigint) => {
    return (
      typeof value === "string" ? bytesToHex(encoder.encode(value)) : BigInt.asUintN(64, value).toString(16)
    ).toUpperCase();
  }),
  bin: byRow((value: bigint) => BigInt.asUintN(64, value).toString(2)),
  conv: byRow(convertBase),
  get_json_object: preparedByRow(jsonPathReader),
  url_encode: byRow(urlEncode),
  url_decode: byRow(urlDecode),
};
