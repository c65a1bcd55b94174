/** What names add to the evidence of the values. */

interface Named {
  readonly path: readonly string[];
  readonly table: { readonly name: string };
}

const KEY_WORDS = new Set(["id", "key", "code", "no", "nr", "num", "number", "ref", "uuid", "pk", "fk"]);
const COUNTER_WORDS = new Set(["row", "rownum", "rowid", "index", "idx", "line", "seq", "n", "unnamed", "column", "c"]);
const SELF_REFERENCE_WORDS = new Set([
  "manager",
  "mgr",
  "parent",
  "boss",
  "supervisor",
  "superior",
  "report",
  "mentor",
]);

const MEASURE_WORDS = new Set(
  "age amount balance cost count paid price qty quantity rating salary score total vote weight".split(" "),
);

export function looksLikeMeasure(path: readonly string[]): boolean {
  return MEASURE_WORDS.has(wordsOf(path.at(-1)).at(-1) ?? "");
}

export function looksLikeKey(path: readonly string[]): boolean {
  return wordsOf(path.at(-1)).some((word) => KEY_WORDS.has(word));
}

/** From 0 to 1: how much the names say that `from` refers to `to`. Two columns both called `id` say nothing. */
export function nameAgreement(from: Named, to: Named): number {
  const [own, other] = [from, to].map(({ path }) => subjectOf(path.at(-1)));
  if (own.length === 0) return 0;
  if (own.join() === other.join()) return 1;
  if (from.table.name === to.table.name) {
    return looksLikeKey(to.path) && own.some((word) => SELF_REFERENCE_WORDS.has(word)) ? 1 : 0;
  }
  // `customers.id` is about customers.
  const subject = other.length > 0 ? other : subjectOf(to.table.name);
  return own.some((word) => subject.some((known) => abbreviates(word, known) || abbreviates(known, word))) ? 0.8 : 0;
}

/** Lower case and singular: `CustomerIDs` gives customer and id. */
function wordsOf(name: string = ""): string[] {
  const spaced = name.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2").toLowerCase();
  return (spaced.match(/\p{L}+/gu) ?? []).map((word) => word.replace(/(?<=..)ies$/, "y").replace(/(?<=.[^s])s$/, ""));
}

function subjectOf(name: string | undefined): string[] {
  return wordsOf(name).filter((word) => !KEY_WORDS.has(word) && !COUNTER_WORDS.has(word));
}

/** `cust` and `dept` for customer and department, and `customer` for `customerid`. */
function abbreviates(short: string, long: string): boolean {
  return short.length >= 3 && long.startsWith(short.slice(0, 3)) && long.includes(short.slice(-1), short.length - 1);
}
