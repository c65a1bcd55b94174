import { allocateFixed } from "../../columns/allocate";
import type { Arena } from "../../columns/arena";
import { validityFromFlags } from "../../columns/bitmap";
import { byteWidth, type DataType } from "../../columns/types";
import { ALL_VALID, type FixedVector, type Pointer } from "../../columns/vector";
import { GrowingBuffer } from "../keys/growing-buffer";

/** Where an accumulator keeps what it knows. */
export interface StateSpace {
  readonly arena: Arena;
  readonly expectedGroups: number;
  /** Set if every group whose result is read has a row. */
  readonly hasNoEmptyGroups?: boolean;
}

/** An array with one state a group, each starting with its count: see wasm-kernels/aggregate/states.ts. */
export class States {
  private readonly buffer: GrowingBuffer;

  constructor(
    private readonly stateBytes: number,
    { arena, expectedGroups }: StateSpace,
  ) {
    this.buffer = new GrowingBuffer(arena, expectedGroups * stateBytes);
  }

  /** The array, with room for so many groups. */
  of(groupCount: number): Pointer {
    this.buffer.reserve(groupCount * this.stateBytes);
    return this.buffer.pointer;
  }

  /** Valid where a group has seen at least `least` values. */
  validity(least: number, groupCount: number, arena: Arena): Pointer {
    if (least === 0) return ALL_VALID;
    const flags = arena.allocate(groupCount);
    arena.kernels.flagCountsFrom(this.of(groupCount), this.stateBytes, least, groupCount, flags);
    const validity = validityFromFlags(flags, groupCount, arena);
    arena.free(flags);
    return validity;
  }

  /** A result for a kernel to fill, NULL where a group has seen fewer than `least` values. */
  result(type: DataType, least: number, groupCount: number, arena: Arena): FixedVector {
    return allocateFixed(type, groupCount, arena, this.validity(least, groupCount, arena));
  }

  /** A result that lies at `offset` in each state. */
  field(offset: number, type: DataType, least: number, groupCount: number, arena: Arena): FixedVector {
    const vector = this.result(type, least, groupCount, arena);
    arena.kernels.readStateField(
      this.of(groupCount) + offset,
      this.stateBytes,
      byteWidth(type),
      groupCount,
      vector.values,
    );
    return vector;
  }
}
