// Measures of how alike two names are. levenshtein, the most used, is a kernel.

/** The digit of each letter from A to Z. A vowel is 0, and H and W, which do not part equal digits, are 7. */
const SOUNDEX_DIGITS = "01230127022455012623017202";

export function soundex(text: string): string {
  if (!/^[a-z]/i.test(text)) return text;
  const digits = Array.from(text, (character) => {
    return /[a-z]/i.test(character) ? SOUNDEX_DIGITS[(character.charCodeAt(0) & 31) - 1] : "0";
  });
  const sounds = [digits[0], ...digits.slice(1).filter((digit) => digit !== "7")];
  const code = sounds.filter((digit, i) => i > 0 && digit !== "0" && digit !== sounds[i - 1]);
  return (text[0].toUpperCase() + code.join("")).padEnd(4, "0").slice(0, 4);
}

/** Over UTF-16 units, as in Spark. */
export function jaroWinkler(first: string, second: string): number {
  if (first === second) return 1;
  const [a, b] = first.length > second.length ? [second, first] : [first, second];
  const reach = Math.max((b.length >> 1) - 1, 0);
  const taken: boolean[] = [];
  const matched = a.split("").filter((unit, i) => {
    let at = b.indexOf(unit, i - reach);
    while (taken[at]) at = b.indexOf(unit, at + 1);
    if (at < 0 || at > i + reach) return false;
    taken[at] = true;
    return true;
  });
  const count = matched.length;
  if (count === 0) return 0;
  const misplaced = b
    .split("")
    .filter((_, i) => taken[i])
    .filter((unit, i) => unit !== matched[i]).length;
  const jaro = (count / first.length + count / second.length + (count - misplaced / 2) / count) / 3;
  let prefix = 0;
  while (prefix < 4 && prefix < a.length && a[prefix] === b[prefix]) prefix++;
  return jaro + 0.1 * prefix * (1 - jaro);
}
