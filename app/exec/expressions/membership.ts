import { byteWidth, isNested } from "../../columns/types";
import { ALL_VALID, type FixedVector, type Pointer } from "../../columns/vector";
import { vectorOf } from "../../columns/write-values";
import type { Call, Expression, Literal } from "../../plan/expression";
import { call as callOf } from "../../plan/expression-tree";
import { byKernel } from "./kernel-call";
import { booleansOf, noRows } from "./masks";
import { SLICE_BYTES, slicesOf } from "./slices";
import type { Compiler, Operand, Rows, Step } from "./step";

/** Up to so many constants, a comparison with each beats a hash lookup. */
const MAX_COMPARED_TEXTS = 2;
const MAX_COMPARED_NUMBERS = 12;

/** `value IN (list)` is the OR of its comparisons, with the many constants of a long list in one hash table. */
export function compileIn(call: Call, compiler: Compiler): Step {
  const [value, ...list] = call.args;
  const hashable = list.filter(isHashable);
  const limit = value.type.kind === "string" ? MAX_COMPARED_TEXTS : MAX_COMPARED_NUMBERS;
  if (hashable.length === list.length && hashable.length > limit) return compileLookup(call, hashable, compiler);
  return compiler.sharing([value], ([shared]) => {
    const hashed = hashable.length > limit ? [callOf("in", [shared, ...hashable])] : [];
    const compared = hashed.length > 0 ? list.filter((member) => !isHashable(member)) : list;
    return callOf("or", [...hashed, ...compared.map((member) => callOf("=", [shared, member]))]);
  });
}

/** Whether the values that equal this member are those with the same bytes, which fails for a double's 0 and NaN. */
function isHashable(member: Expression): member is Literal {
  if (member.kind !== "literal" || member.value === null || isNested(member.type)) return false;
  return member.type.kind !== "double" || (member.value !== 0 && !Number.isNaN(member.value));
}

function compileLookup(call: Call, list: readonly Literal[], compiler: Compiler): Step {
  const { arena } = compiler;
  const values = list.map((member) => member.value);
  const vector = vectorOf(values, call.args[0].type, arena);
  const members = bytesOf({ count: list.length, scratch: arena, live: ALL_VALID }, { vector, mask: -1 });
  const slotCount = 2 ** Math.ceil(Math.log2(list.length * 4));
  const slots = arena.allocateZeroed(slotCount * 4);
  arena.kernels.indexMembers(members, list.length, slots, slotCount - 1);
  return byKernel((work) => {
    const found = noRows(work);
    const slices = bytesOf(work, { vector: work.column(0), mask: -1 });
    work.kernels.findMembers(slices, work.count, members, slots, slotCount - 1, found);
    return booleansOf(work, found);
  })({ ...call, args: [call.args[0]] }, compiler);
}

function bytesOf(rows: Omit<Rows, "batch">, operand: Operand): Pointer {
  const { vector } = operand;
  if (vector.type.kind === "string") return slicesOf(rows, operand);
  const slices = rows.scratch.allocate(rows.count * SLICE_BYTES);
  rows.scratch.kernels.sliceFixed(byteWidth(vector.type), (vector as FixedVector).values, rows.count, slices);
  return slices;
}
