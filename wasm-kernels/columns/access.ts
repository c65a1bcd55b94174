/** Element `index` of an array of T. */
export function get<T>(array: usize, index: i32): T {
  return load<T>(array + <usize>index * sizeof<T>());
}

export function put<T>(array: usize, index: i32, value: T): void {
  store<T>(array + <usize>index * sizeof<T>(), value);
}

/** Copies in steps of 16 bytes, so it may write up to 15 too many. For short text it beats `memory.copy`, which is a call. */
export function copyPadded(target: usize, source: usize, length: usize): void {
  let at: usize = 0;
  do {
    v128.store(target + at, v128.load(source + at));
    at += 16;
  } while (at < length);
}
