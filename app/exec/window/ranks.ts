import { allocateFixed } from "../../columns/allocate";
import { DOUBLE, INT } from "../../columns/types";
import type { Pointer, Vector } from "../../columns/vector";
import type { Literal } from "../../plan/expression";
import type { WindowCall } from "../../plan/plan";
import type { Places } from "./places";

/** A function of a row's place alone. */
interface Ranking {
  readonly usesPeers: boolean;
  compute(places: Places, call: WindowCall): Vector;
}

export const RANKINGS: ReadonlyMap<string, Ranking> = new Map<string, Ranking>([
  [
    "row_number",
    { usesPeers: false, compute: (places) => numbered(places.positions, places.partitions.starts, places) },
  ],
  ["rank", { usesPeers: true, compute: (places) => numbered(places.peers.starts, places.partitions.starts, places) }],
  ["dense_rank", { usesPeers: true, compute: (places) => numbered(places.peers.numbers, places.firstPeers(), places) }],
  ["percent_rank", { usesPeers: true, compute: (places) => shares(places.peers.starts, 1, places) }],
  ["cume_dist", { usesPeers: true, compute: (places) => shares(places.peers.ends, 0, places) }],
  ["ntile", { usesPeers: false, compute: buckets }],
]);

function numbered(positions: Pointer, starts: Pointer, { count, scratch }: Places): Vector {
  const result = allocateFixed(INT, count, scratch);
  scratch.kernels.numberFromStarts(positions, starts, count, result.values);
  return result;
}

function shares(positions: Pointer, lost: number, { partitions, count, scratch }: Places): Vector {
  const result = allocateFixed(DOUBLE, count, scratch);
  scratch.kernels.sharesOfPartitions(positions, partitions.starts, partitions.ends, lost, count, result.values);
  return result;
}

function buckets({ first, partitions, count, scratch }: Places, { args }: WindowCall): Vector {
  const result = allocateFixed(INT, count, scratch);
  const bucketCount = Number((args[0] as Literal).value);
  scratch.kernels.numberBuckets(first, partitions.starts, partitions.ends, bucketCount, count, result.values);
  return result;
}
