/** Longer names are compared by their start, which keeps the search quick whatever was typed. */
const COMPARED_LENGTH = 64;

/** The candidate that `name` is most likely a slip for, if any is close. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  const known = [...candidates];
  const typed = simplify(name);
  const overlaps = (other: string): boolean =>
    Math.min(typed.length, other.length) >= 3 && (other.includes(typed) || typed.includes(other));
  return misspelt(name, known) ?? known.find((candidate) => overlaps(simplify(candidate)));
}

/** Like `nearest`, but only for a slip of a letter or two: one name holding the other is not enough. */
export function misspelt(name: string, candidates: Iterable<string>): string | undefined {
  const typed = simplify(name);
  let best: string | undefined;
  let bestDistance = Math.max(1, Math.floor(typed.length / 3)) + 1;
  for (const candidate of candidates) {
    const known = simplify(candidate);
    const distance = editDistance(typed, known);
    if (distance < bestDistance && distance < Math.max(typed.length, known.length)) {
      best = candidate;
      bestDistance = distance;
    }
  }
  return best;
}

/** `First Name`, `first_name` and `firstName` are all the same guess. */
function simplify(name: string): string {
  return name
    .slice(0, COMPARED_LENGTH)
    .toLowerCase()
    .replace(/[\s_-]/g, "");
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
