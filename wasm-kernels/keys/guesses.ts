// In front of a small table of words, an array of 2 to the `bits` guesses: each is the id of the last word that came
// to its place. A guess costs one multiplication, and is checked against the word stored under that id.
import { get, put } from "../columns/access";

function placeOf(word: u64, shift: u64): i32 {
  return <i32>((word * 0x9e3779b97f4a7c15) >> shift);
}

/** Writes each word's guessed id, lists the rows where that is wrong, and returns how many those are. */
export function guessIds(
  guesses: usize,
  bits: i32,
  stored: usize,
  words: usize,
  count: i32,
  ids: usize,
  missed: usize,
): i32 {
  let missedCount = 0;
  const shift = <u64>(64 - bits);
  for (let row = 0; row < count; row++) {
    const word = get<u64>(words, row);
    const id = get<i32>(guesses, placeOf(word, shift));
    put<i32>(ids, row, id);
    if (get<u64>(stored, id) !== word) put<i32>(missed, missedCount++, row);
  }
  return missedCount;
}

/** Gives the missed rows their true ids, which become the guesses for their words. */
export function correctIds(
  guesses: usize,
  bits: i32,
  words: usize,
  missed: usize,
  trueIds: usize,
  count: i32,
  ids: usize,
): void {
  for (let i = 0; i < count; i++) {
    const row = get<i32>(missed, i);
    put<i32>(ids, row, get<i32>(trueIds, i));
    put<i32>(guesses, placeOf(get<u64>(words, row), 64 - bits), get<i32>(trueIds, i));
  }
}
