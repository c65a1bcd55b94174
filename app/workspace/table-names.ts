import { sameName } from "../plan/catalog";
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
