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
  let row = 0;
  for (; row + 4 <= count; row += 4) {
    const from = words + ((<usize>row) << 3);
    const a = load<u64>(from);
    const b = load<u64>(from, 8);
    const c = load<u64>(from, 16);
    const d = load<u64>(from, 24);
    const idA = get<i32>(guesses, placeOf(a, shift));
    const idB = get<i32>(guesses, placeOf(b, shift));
    const idC = get<i32>(guesses, placeOf(c, shift));
    const idD = get<i32>(guesses, placeOf(d, shift));
    const to = ids + ((<usize>row) << 2);
    store<i32>(to, idA);
    store<i32>(to, idB, 4);
    store<i32>(to, idC, 8);
    store<i32>(to, idD, 12);
    if (get<u64>(stored, idA) !== a) put<i32>(missed, missedCount++, row);
    if (get<u64>(stored, idB) !== b) put<i32>(missed, missedCount++, row + 1);
    if (get<u64>(stored, idC) !== c) put<i32>(missed, missedCount++, row + 2);
    if (get<u64>(stored, idD) !== d) put<i32>(missed, missedCount++, row + 3);
  }
  for (; row < count; row++) {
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
