const COMPRESSION_EXTENSION = /\.(gz|zip)$/i;
const EXTENSION = /(?<=.)\.[a-z][a-z0-9]*$/i;

/** SQL ignores the letter case of names. */
export function sameName(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

/** A file's base name, with `_` for whatever is no letter or digit: `flights-2024.csv.gz` gives `flights_2024`. */
export function tableNameOf(fileName: string): string {
  const base = fileName.normalize().replace(COMPRESSION_EXTENSION, "").replace(EXTENSION, "");
  return (base.match(/[\p{L}\p{M}\p{N}_]+/gu) ?? ["data"]).join("_");
}

/** `name`, or the first of `name_2`, `name_3`... that is not taken. */
export function freeName(name: string, taken: readonly string[]): string {
  let candidate = name;
  for (let number = 2; taken.some((other) => sameName(other, candidate)); number++) candidate = `${name}_${number}`;
  return candidate;
}

export function fileNameOfUrl(url: string): string {
  const last = url.split(/[?#]/)[0].split("/").findLast(Boolean) ?? "";
  try {
    return decodeURIComponent(last);
  } catch {
    return last;
  }
}
