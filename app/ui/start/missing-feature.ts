/** A module of one function that returns `i8x16.splat(0)`. */
const SIMD_MODULE = [
  0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15, 11,
];

const FEATURES: Record<string, () => unknown> = {
  WebAssembly: () => WebAssembly.validate,
  "WebAssembly SIMD": () => WebAssembly.validate(new Uint8Array(SIMD_MODULE)),
  "shared WebAssembly memory": () => new WebAssembly.Memory({ initial: 0, maximum: 1, shared: true }),
  "Web Workers": () => Worker,
  "CSS of 2024 or later": () => CSS.supports("color", "light-dark(red, red)"),
};

function isPresent(probe: () => unknown): boolean {
  try {
    return Boolean(probe());
  } catch {
    return false;
  }
}

export function findMissingFeature(): string | undefined {
  return Object.keys(FEATURES).find((name) => !isPresent(FEATURES[name]));
}
