import type { instantiate } from "../../wasm-kernels/dist/kernels.js";

/** The kernels' signatures, as the AssemblyScript compiler declares them. Booleans cross as 0 and 1. */
export type Kernels = Awaited<ReturnType<typeof instantiate>>;

/** Kernels that prefetch need scratch for so many rows: see wasm-kernels/columns/prefetch.ts. */
export const BLOCK_ROWS = 256;

export function instantiateKernels(module: WebAssembly.Module, memory: WebAssembly.Memory): Kernels {
  return new WebAssembly.Instance(module, { env: { memory } }).exports as unknown as Kernels;
}
