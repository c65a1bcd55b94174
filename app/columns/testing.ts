import { readFileSync } from "node:fs";
import { Arena } from "./arena";
import { Heap } from "./heap";

const module = new WebAssembly.Module(readFileSync(new URL("../../wasm-kernels/dist/kernels.wasm", import.meta.url)));

/** The compiled kernels on fresh memory, with no helper threads. It serves as a `Runtime`. */
export function createTestRuntime(limitBytes?: number): { heap: Heap; helpers: []; arena: Arena } {
  const heap = Heap.create(module, limitBytes);
  return { heap, helpers: [], arena: new Arena(heap, heap.createRegion()) };
}
