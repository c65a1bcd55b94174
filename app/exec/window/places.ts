import { rowSequence } from "../../columns/allocate";
import type { Arena } from "../../columns/arena";
import { takeFixed } from "../../columns/take";
import type { Pointer } from "../../columns/vector";
import type { RowSpan } from "../spans";
import type { Peers, Runs } from "./runs";

/** An i32 for each row of a batch. Each range is the positions from its start up to its end. */
export interface Ranges {
  readonly starts: Pointer;
  readonly ends: Pointer;
}

interface LocatedRuns extends Ranges {
  readonly numbers: Pointer;
}

/** Where the rows of one batch stand among all the sorted rows. */
export class Places {
  readonly first: number;
  readonly count: number;
  readonly positions: Pointer;
  readonly partitions: LocatedRuns;
  private locatedPeers?: LocatedRuns;

  constructor(
    { start, count }: RowSpan,
    partitions: Runs,
    private readonly allPeers: Peers | undefined,
    readonly scratch: Arena,
  ) {
    this.first = start;
    this.count = count;
    this.positions = rowSequence(start, count, scratch);
    this.partitions = this.locate(partitions);
  }

  get peers(): LocatedRuns {
    this.locatedPeers ??= this.locate(this.allPeers as Peers);
    return this.locatedPeers;
  }

  /** The number of the first run of peers in each row's partition. */
  firstPeers(): Pointer {
    return this.lookUp((this.allPeers as Peers).firstOfPartition, this.partitions.numbers);
  }

  /** The position so many rows after each, kept within its partition. */
  shifted(rows: number): Pointer {
    const { starts, ends } = this.partitions;
    const positions = this.scratch.allocate(this.count * 4);
    this.scratch.kernels.clampToPartitions(BigInt(this.first + rows), starts, ends, this.count, positions);
    return positions;
  }

  private locate(runs: Runs): LocatedRuns {
    const numbers = this.scratch.allocate(this.count * 4);
    this.scratch.kernels.locateRuns(runs.starts, runs.count, this.first, this.count, numbers);
    return { numbers, starts: this.lookUp(runs.starts, numbers), ends: this.lookUp(runs.starts + 4, numbers) };
  }

  private lookUp(table: Pointer, rows: Pointer): Pointer {
    return takeFixed(4, table, { rows, count: this.count }, this.scratch);
  }
}
