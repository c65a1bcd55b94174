/**
 * Keys under which texts within k edits of each other are sure to meet.
 *
 * Cut a text into equal blocks. k edits spoil at most k of them, and the runs of blocks between those stand in the
 * other text unchanged, moved by at most one place per spoilt block before them. A signature is the text without one
 * choice of k blocks. The cut text has a signature per choice; the other text has one per choice and way of moving.
 * With three blocks and k = 1, `abcdef` gives `cdef`, `abef` and `abcd`, and `abXcdef` finds it under `abef`.
 *
 * A signature holds most of its text, so a shared start or ending (a mail domain) does not make all texts meet.
 */
import { INT, STRING } from "../../columns/types";
import type { Expression } from "../expression";
import { call, literal, reference } from "../expression-tree";
import { castTo, resolveFunction } from "../functions";
import type { Assignment, Plan } from "../plan";
import { project } from "../plan-nodes";
import type { RuleContext } from "./context";
import { join } from "./joins";

/** By k. More blocks make signatures longer, and so rarer, but there are more of them. */
const BLOCK_COUNTS: readonly number[] = [1, 6, 5, 5, 5, 6];
export const MAX_EDITS: number = BLOCK_COUNTS.length - 1;

interface Variant {
  /** The spoilt blocks, as a bit set. */
  readonly choice: number;
  /** How much longer the text is than the cut one. */
  readonly growth: number;
  /** The first block, the block after the last, and the shift of each unchanged run. */
  readonly runs: readonly (readonly [number, number, number])[];
}

/** `moves` lists what a spoilt block can do to the length. */
function variants(edits: number, moves: readonly number[]): Variant[] {
  const blocks = BLOCK_COUNTS[edits];
  const found = new Map<string, Variant>();
  function extend(from: number, left: number, { choice, growth, runs }: Variant): void {
    const upTo = (end: number): Variant["runs"] => (end > from ? [...runs, [from, end, growth]] : runs);
    if (left === 0) {
      const variant = { choice, growth, runs: upTo(blocks) };
      found.set(JSON.stringify(variant), variant);
      return;
    }
    for (let block = from; block < blocks; block++) {
      for (const move of moves)
        extend(block + 1, left - 1, { choice: choice | (1 << block), growth: growth + move, runs: upTo(block) });
    }
  }
  extend(0, edits, { choice: 0, growth: 0, runs: [] });
  return [...found.values()];
}

export function signatureCount(edits: number): number {
  return variants(edits, [-1, 0, 1]).length;
}

export interface Signatures {
  readonly plan: Plan;
  /** Two texts are candidates if all of these are equal. */
  readonly keys: readonly Expression[];
}

/** A row per text and signature. `text` is the only column of `texts` that is kept. */
export function signatures(
  texts: Plan,
  text: Assignment,
  edits: number,
  role: "cut" | "moved",
  context: RuleContext,
): Signatures {
  const all = variants(edits, role === "cut" ? [0] : [-1, 0, 1]);
  const runCount = Math.max(...all.map(({ runs }) => runs.length));
  const runNames = Array.from({ length: runCount }, () => ["first_block", "end_block", "shift"]);
  const columns = ["choice", "growth", ...runNames.flat()].map((name) => context.newColumn(name, INT));
  const rows = all.map(({ choice, growth, runs }) => {
    const numbers = [choice, growth, ...runs.flat()];
    return columns.map((_, index) => literal(numbers[index] ?? 0, INT));
  });

  const [choice, growth, ...runColumns] = columns.map(reference);
  const cutLength = call("-", [call("length", [text.expression], INT), growth], INT);
  function startOf(block: Expression): Expression {
    const quotient = resolveFunction("div", [call("*", [cutLength, block], INT), literal(BLOCK_COUNTS[edits], INT)]);
    return castTo(quotient, INT, "implicit");
  }
  const pieces = runNames.map((_, run) => {
    const [first, end, shift] = runColumns.slice(3 * run);
    const position = call("+", [call("+", [startOf(first), shift], INT), literal(1, INT)], INT);
    return call("substring", [text.expression, position, call("-", [startOf(end), startOf(first)], INT)], STRING);
  });
  const keys = [
    context.assign("length", cutLength),
    context.assign("choice", choice),
    context.assign("signature", resolveFunction("concat", pieces)),
  ];
  const plan = project(join("inner", texts, { kind: "values", columns, rows }, []), [text, ...keys]);
  return { plan, keys: keys.map(({ column }) => reference(column)) };
}
