import type { Value } from "../../../columns/types";
import { byRow, byRowWithNulls } from "../row-function";
import type { Implementations } from "../step";
import { badArgument, describeValue } from "./describe-value";
import { hashValue } from "./murmur3";

const SPARK_HASH_SEED = 42;
const CRC32_POLYNOMIAL = 0xedb88320;

const encoder = new TextEncoder();

function hexOf(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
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

function urlEncode(text: string): string {
  return encodeURIComponent(text).replace(/%20|[!'()~]/g, (found) => {
    return found === "%20" ? "+" : `%${hexOf(encoder.encode(found)).toUpperCase()}`;
  });
}

function urlDecode(text: string): string {
  if (/%(?![\da-f]{2})/i.test(text)) {
    throw badArgument(`${describeValue(text)} cannot be decoded: each % needs two hexadecimal digits after it.`);
  }
  return new URLSearchParams(`=${text.replaceAll("&", "%26")}`).get("") as string;
}

export const ENCODING_FUNCTIONS: Implementations = {
  hash: byRowWithNulls(({ args }) => (...values: Value[]) => {
    return values.reduce<number>((seed, value, i) => hashValue(value, args[i].type, seed), SPARK_HASH_SEED);
  }),
  crc32: byRow(crc32),
  base64: byRow(base64),
  hex: byRow((value: string | bigint) => {
    return (
      typeof value === "string" ? hexOf(encoder.encode(value)) : BigInt.asUintN(64, value).toString(16)
    ).toUpperCase();
  }),
  bin: byRow((value: bigint) => BigInt.asUintN(64, value).toString(2)),
  url_encode: byRow(urlEncode),
  url_decode: byRow(urlDecode),
};
