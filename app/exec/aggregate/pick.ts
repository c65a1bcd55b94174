import type { Arena } from "../../columns/arena";
import { concatenate, copyVector } from "../../columns/concatenate";
import { flatten, take } from "../../columns/take";
import { INT, STRING } from "../../columns/types";
import { ALL_VALID, type Pointer, type TextVector, type Vector } from "../../columns/vector";
import { MortiseError } from "../../errors";
import type { AggregateCall } from "../../plan/plan";
import { serialize } from "../keys/serialize";
import type { Accumulator, GroupNumbers } from "./accumulator";
import { type StateSpace, States } from "./states";

/** Rows that compete: their values, the byte strings by which they are compared, and which of them take part. */
interface Entrants {
  readonly values: Vector;
  readonly keys?: TextVector;
  readonly validity: Pointer;
}

// The layout of a state: see wasm-kernels/aggregate/picks.ts.
const STATE_BYTES = 24;
const KEPT_OFFSET = 8;

/** first, last, single, min_by and max_by, and min and max of any type. Only rows that take the lead are copied. */
export function createPick(call: AggregateCall, space: StateSpace): Accumulator<Entrants> {
  const { name } = call;
  const { arena } = space;
  const { kernels } = arena;
  const states = new States(STATE_BYTES, space);
  const direction = name.startsWith("min") ? -1 : name.startsWith("max") ? 1 : 0;
  const laterWins = name === "last" || name.endsWith("_by");
  const keptValues: Vector[] = [];
  const keptKeys: Vector[] = [];
  let keptCount = 0;

  function offer(
    { groups, count, groupCount }: GroupNumbers,
    { values, keys, validity }: Entrants,
    scratch: Arena,
  ): void {
    const changedGroups = scratch.allocate(count * 4);
    const rows = scratch.allocate(count * 4);
    const picks = states.of(groupCount);
    const changed = kernels.offerPicks(
      picks,
      groups,
      keys?.offsets ?? 0,
      keys?.bytes ?? 0,
      validity,
      direction,
      laterWins,
      count,
      changedGroups,
      rows,
    );
    if (changed === 0) return;
    const winners = { rows, count: changed };
    keptValues.push(copyVector(take(values, winners, scratch), arena));
    const kept = keys && (take(keys, winners, arena) as TextVector);
    if (kept) keptKeys.push(kept);
    kernels.keepPicks(picks, changedGroups, changed, keptCount, kept?.offsets ?? 0, kept?.bytes ?? 0);
    keptCount += changed;
  }

  function picked(kept: Vector, groupCount: number, target: Arena): Vector {
    const { values: rows } = states.field(KEPT_OFFSET, INT, 0, groupCount, arena);
    kernels.addToInt32s(rows, -1, groupCount, rows);
    return take(kept, { rows, count: groupCount, hasMissing: true }, target);
  }

  function finish(groupCount: number, target: Arena): Vector {
    if (name === "single") requireSingleRows(call, states.validity(2, groupCount, arena), groupCount, arena);
    return picked(concatenate(keptValues, call.column.type, arena), groupCount, target);
  }

  return {
    update: (rows, args, scratch): void => offer(rows, entrantsOf(call, args, direction !== 0, scratch), scratch),
    partial: (groupCount): Entrants => ({
      values: finish(groupCount, arena),
      keys:
        direction === 0 ? undefined : (picked(concatenate(keptKeys, STRING, arena), groupCount, arena) as TextVector),
      validity: states.validity(1, groupCount, arena),
    }),
    merge: offer,
    finish,
  };
}

function entrantsOf(
  { ignoreNulls }: AggregateCall,
  args: readonly Vector[],
  compares: boolean,
  scratch: Arena,
): Entrants {
  const [values, key = values] = args;
  if (!compares) return { values, validity: ignoreNulls ? values.validity : ALL_VALID };
  const keys =
    key.type.kind === "string" ? (flatten(key, scratch) as TextVector) : serialize([key], key.length, scratch);
  return { values, keys, validity: key.validity };
}

function requireSingleRows({ span }: AggregateCall, seenTwice: Pointer, groupCount: number, { kernels }: Arena): void {
  if ((seenTwice === ALL_VALID ? groupCount : kernels.countSetBits(seenTwice, groupCount)) === 0) return;
  throw new MortiseError("TOO_MANY_ROWS", "This subquery stands for one value, but gives more than one row.", { span });
}
