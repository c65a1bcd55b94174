import { analyse } from "chardet";
import { decodePart } from "./text";

const MAX_SAMPLE_BYTES = 8192;
const WESTERN = "windows-1252";

const SIGNS = /[£¥¼½¾¿¡©µ±§](?![\p{L}])|(?<![\p{L}])[¿¡©µ]|[²³¹ªº®™](?![\p{L}])|[€°«»·×–—‘’“”„…•´\xa0]/u;
const HAN = /[\u3000-\u303f\u4e00-\u9fff\uff01-\uff5e]+/g;
const HAN_AND_KANA = /[\u3000-\u30ff\u4e00-\u9fff\uff01-\uff5e]+/g;

/** A word takes its accented letters from one alphabet, and has a plain letter too unless it is very short. */
function latinRun(alphabets: string): RegExp {
  const words = alphabets.split(" ").map((letters) => `[a-z${letters}]+`);
  const word = `(?<![\\p{L}])(?=[\\p{L}]{0,4}[a-z]|[\\p{L}](?![\\p{L}]))(?:${words.join("|")})(?![\\p{L}])`;
  return new RegExp(`${word}|${SIGNS.source}`, "giu");
}

/** For each encoding, what a run of its characters beyond ASCII looks like in real text. The first wins a tie. */
const PLAUSIBLE_RUNS: readonly (readonly [encoding: string, run: RegExp])[] = [
  [WESTERN, latinRun("àâæçéèêëîïôœùûüÿ äöüßé áéíóúñü áàâãçéêíóôõú àçèéìíïòóùú åäöæøé áðéíóúýþæö äöõüšž")],
  ["windows-1250", latinRun("ąćęłńóśźż áčďéěíňóřšťúůýž áäčďéíĺľňóôŕšťúýž áéíóöőúüű ăâîşţ čćđšž äöüß")],
  ["windows-1254", latinRun("âçîöûüğİış")],
  ["windows-1251", /(?<![\p{L}])(?:[А-ЯЁІЇЄ]?[а-яёіїє]+|[А-ЯЁІЇЄ]+)(?![\p{L}])/gu],
  ["windows-1253", /(?<![\p{L}])(?:[Ά-Ω]?[ά-ώ]+|[Α-Ω]+)(?![\p{L}])/gu],
  ["windows-1255", /(?<![\p{L}])[א-ת]+(?![\p{L}])/gu],
  ["windows-1256", /(?<![\p{L}])[ء-يپچژگک]+(?![\p{L}])/gu],
  ["shift_jis", HAN_AND_KANA],
  ["gbk", HAN],
  ["euc-kr", /[\uac00-\ud7a3]+/g],
  ["euc-jp", HAN_AND_KANA],
  ["big5", HAN],
];

/** The range of bytes that start the everyday characters of a double-byte encoding. */
const COMMON_LEAD_BYTES: Readonly<Record<string, readonly [number, number]>> = {
  shift_jis: [0x81, 0x98],
  gbk: [0xa1, 0xd7],
  "euc-kr": [0xb0, 0xc8],
  "euc-jp": [0xa1, 0xcf],
  big5: [0xa1, 0xc6],
};

const CHARDET_NAMES: Readonly<Record<string, string>> = {
  "iso-8859-1": WESTERN,
  "iso-8859-2": "windows-1250",
  "iso-8859-7": "windows-1253",
  "iso-8859-8": "windows-1255",
  "iso-8859-9": "windows-1254",
  gb18030: "gbk",
};

/**
 * Tables hold names and codes rather than prose, often very few, and that misleads a detector built on letter
 * frequencies. So first the encodings under which the text looks like words are kept; chardet picks among those.
 */
export function detectLegacyEncoding(bytes: Uint8Array): string {
  const sample = fieldsBeyondAscii(bytes);
  const scores = PLAUSIBLE_RUNS.map(([encoding, run]) => ({ encoding, score: plausibility(sample, encoding, run) }));
  const best = Math.max(...scores.map(({ score }) => score));
  if (best < 0.5) return WESTERN;
  const finalists = scores.filter(({ score }) => score >= best - 0.02).map(({ encoding }) => encoding);
  if (finalists[0] === WESTERN)
    return finalists.includes("windows-1254") && isTurkish(sample) ? "windows-1254" : WESTERN;
  // Chinese text also uses the half of GBK's common range that Korean leaves free.
  if (finalists.includes("euc-kr") && sample.filter((byte) => byte > 127).length >= 16) return "euc-kr";
  const ranked = analyse(sample)
    .filter(({ confidence }) => confidence > 10)
    .map(({ name }) => CHARDET_NAMES[name.toLowerCase()] ?? name.toLowerCase());
  return ranked.find((encoding) => finalists.includes(encoding)) ?? finalists[0];
}

/** Turkish has its own letters where Icelandic has ð, þ and ý, and none of Icelandic's accents. */
function isTurkish(sample: Uint8Array): boolean {
  const text = decodePart(sample, WESTERN);
  return /[ðþý]/i.test(text) && !/[áéíóúæ]/i.test(text);
}

/** The fields that hold a byte above 127, with spaces between. No encoding here uses these separators within a character. */
function fieldsBeyondAscii(bytes: Uint8Array): Uint8Array {
  const sample: number[] = [];
  let start = 0;
  let isWanted = false;
  for (let index = 0; index <= bytes.length && sample.length < MAX_SAMPLE_BYTES; index++) {
    if (bytes[index] > 127) isWanted = true;
    else if (index === bytes.length || bytes[index] <= 0x22 || bytes[index] === 0x2c || bytes[index] === 0x3b) {
      if (isWanted) sample.push(...bytes.subarray(start, Math.min(index, start + MAX_SAMPLE_BYTES)), 0x20);
      start = index + 1;
      isWanted = false;
    }
  }
  return Uint8Array.from(sample);
}

/** The share of the characters beyond ASCII that stand in plausible runs. */
function plausibility(sample: Uint8Array, encoding: string, run: RegExp): number {
  const text = decodePart(sample, encoding);
  const share = 1 - countBeyondAscii(text.replace(run, "")) / countBeyondAscii(text);
  const leads = COMMON_LEAD_BYTES[encoding];
  return leads ? share * commonShare(sample, leads, encoding === "shift_jis" || encoding === "big5") : share;
}

function countBeyondAscii(text: string): number {
  return text.replace(/[\0-\x7f]+/g, "").length;
}

function commonShare(sample: Uint8Array, [low, high]: readonly [number, number], allowsAsciiTrail: boolean): number {
  let common = 0;
  let total = 0;
  for (let index = 0; index < sample.length; index++) {
    if (sample[index] < 128) continue;
    const lead = sample[index++];
    total++;
    if (lead >= low && lead <= high && (allowsAsciiTrail || sample[index] > 0xa0)) common++;
  }
  // Names bring some rare characters.
  return Math.min(1, common / total / 0.85);
}
