import { BIGINT, isNumeric, STRING } from "../../../columns/types";
import { castTo } from "../cast";
import { callAt, type Definition, define, EXACT } from "../definition";
import { asText } from "./text";

export const ENCODING_FUNCTIONS: readonly Definition[] = [
  define("md5(text STRING): STRING", "The MD5 digest, in hexadecimal.", EXACT),
  define("sha1(text STRING): STRING", "The SHA-1 digest, in hexadecimal.", { exactTypes: true, aliases: ["sha"] }),
  define(
    "sha2(text STRING, bits INT): STRING",
    "The SHA-2 digest of 224, 256, 384 or 512 bits, in hexadecimal.",
    EXACT,
  ),
  define("hash(value... ANY): INT", "Spark's 32-bit Murmur3 hash of the values."),
  define("xxhash64(value... ANY): BIGINT", "The 64-bit xxHash of the values."),
  define("crc32(text STRING): BIGINT", "The CRC-32 checksum.", EXACT),
  define("base64(text STRING): STRING", "The text's bytes in Base64.", EXACT),
  define("hex(value ANY): STRING", "An integer, or the bytes of text, in hexadecimal.", {
    resolve: ([value], site) => {
      const operand = isNumeric(value.type) ? castTo(value, BIGINT, "strict", site.span) : asText(value, site);
      return callAt(site, "hex", [operand], STRING);
    },
  }),
  define("bin(n BIGINT): STRING", "An integer in binary."),
  define(
    "conv(digits STRING, from INT, to INT): STRING",
    "Rewrites a 64-bit number from one base, 2 to 36, in another.",
  ),
  define(
    "get_json_object(json STRING, path STRING): STRING",
    "The value at a path such as `'$.items[0].name'`, or NULL. Wildcards are not supported.",
    EXACT,
  ),
  define("url_encode(text STRING): STRING", "Encodes text as a web form does."),
  define("url_decode(text STRING): STRING", "Decodes what `url_encode` gives."),
];
