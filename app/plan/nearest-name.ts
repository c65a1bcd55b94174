import { nameKey } from "./catalog";

/** Longer names are compared by their start, which keeps the search quick whatever was typed. */
const COMPARED_LENGTH = 64;

/** The candidate that `name` is most likely a slip for, if any is close. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  const typed = simplify(name);
  let nearest: string | undefined;
  let nearestDistance = Math.max(1, Math.floor(typed.length / 3)) + 1;
  let containing: string | undefined;
  for (const candidate of candidates) {
    const known = simplify(candidate);
    const distance = editDistance(typed, known);
    if (distance < nearestDistance && distance < Math.max(typed.length, known.length)) {
      nearest = candidate;
      nearestDistance = distance;
    }
    if (Math.min(typed.length, known.length) >= 3 && (known.includes(typed) || typed.includes(known))) {
      containing ??= candidate;
    }
  }
  return nearest ?? containing;
}

/** `First Name`, `first_name` and `firstName` are all the same guess. */
function simplify(name: string): string {
  return nameKey(name.slice(0, COMPARED_LENGTH)).replace(/[\s_-]/g, "");
}

/** Counts insertions, deletions, replacements and swaps of neighbours. */
function editDistance(a: string, b: string): number {
  let beforeLast: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      if (swapped) row[j] = Math.min(row[j], beforeLast[j - 2] + 1);
    }
    [beforeLast, last] = [last, row];
  }
  return last[b.length];
}
