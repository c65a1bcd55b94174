// Each group has a list of its `limit` best u64 scores so far, lowest first. Zeros stand for places not yet taken.
import { get, put } from "../columns/access";

/** Enters each score in its group's list, and selects the rows that were at least as good as its lowest. */
export function enterScores(lists: usize, limit: i32, groups: usize, scores: usize, count: i32, out: usize): i32 {
  // Most rows lose. Sifting them first, without a branch, lets the cache misses overlap.
  const selected = selectContenders(lists, limit, groups, scores, count, out);
  for (let i = 0; i < selected; i++) {
    const row = get<i32>(out, i);
    const list = lists + ((<usize>get<i32>(groups, row) * <usize>limit) << 3);
    const score = get<u64>(scores, row);
    // Each place takes the middle of its own score, the next one and the new one.
    let own = get<u64>(list, 0);
    for (let place = 1; place < limit; place++) {
      const next = get<u64>(list, place);
      put<u64>(list, place - 1, max(own, min(next, score)));
      own = next;
    }
    put<u64>(list, limit - 1, max(own, score));
  }
  return selected;
}

/** Selects the rows whose score is at least the lowest in their group's list. */
export function selectContenders(lists: usize, limit: i32, groups: usize, scores: usize, count: i32, out: usize): i32 {
  let selected = 0;
  for (let row = 0; row < count; row++) {
    put<i32>(out, selected, row);
    selected += i32(get<u64>(scores, row) >= get<u64>(lists, get<i32>(groups, row) * limit));
  }
  return selected;
}
