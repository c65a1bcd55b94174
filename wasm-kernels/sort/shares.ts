// Threads share a sort by the first word: each takes the rows whose word lies in its own range.
import { get, put } from "../columns/access";

export function countWordsUpTo(words: usize, count: i32, high: u64): i32 {
  let total = 0;
  for (let row = 0; row < count; row++) total += i32(get<u64>(words, row) <= high);
  return total;
}

/** Copies out the `expected` rows whose word is from `low` to `high`, and writes nothing past them. */
export function selectWordsBetween(
  words: usize,
  low: u64,
  high: u64,
  expected: i32,
  outWords: usize,
  outRows: usize,
): void {
  for (let row = 0, selected = 0; selected < expected; row++) {
    const word = get<u64>(words, row);
    put<u64>(outWords, selected, word);
    put<i32>(outRows, selected, row);
    selected += i32(word - low <= high - low);
  }
}

/** Turns an order of rows into each row's position in it. */
export function invertOrder(rows: usize, count: i32, positions: usize): void {
  for (let i = 0; i < count; i++) put<i32>(positions, get<i32>(rows, i), i);
}
