import { listLanes } from "../columns/lanes";

/** Lists the rows whose u32 key, without its `lowBits`, falls in one of several equal shares. The keys may be hashes, or small numbers. */
export function selectShare(keys: usize, lowBits: i32, count: i32, share: u32, shares: u32, out: usize): i32 {
  const multipliers = i32x4.splat(0x9e3779b1);
  const shareCounts = i32x4.splat(shares);
  const wanted = i32x4.splat(share);
  let end = out;
  for (let row = 0; row < count; row += 4) {
    const parts = i32x4.shr_u(v128.load(keys + ((<usize>row) << 2)), lowBits);
    const mixed = i32x4.shr_u(i32x4.mul(parts, multipliers), 16);
    const owners = i32x4.shr_u(i32x4.mul(mixed, shareCounts), 16);
    const lanes = i32x4.bitmask(i32x4.eq(owners, wanted)) & (15 >> max(0, row + 4 - count));
    end = inline.always(listLanes(end, row, lanes));
  }
  return <i32>((end - out) >> 2);
}
