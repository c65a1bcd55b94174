import fc from "fast-check";
import { expect, it } from "vitest";
import { Arena } from "./arena";
import { Heap, PAGE_BYTES } from "./heap";
import { createTestRuntime } from "./testing";

it("never hands out the same bytes twice, and gets them all back", () => {
  const { heap } = createTestRuntime();
  const step = fc.record({
    arena: fc.nat(2),
    action: fc.constantFrom("allocate", "allocate", "allocate", "free", "reset", "clear"),
    bytes: fc.oneof(fc.nat(100), fc.nat(400_000)),
  });
  const property = fc.property(fc.array(step, { size: "medium" }), (steps) => {
    const arenas = [0, 1, 2].map(() => new Arena(heap, heap.createRegion()));
    const live = arenas.map(() => []);
    for (const { arena, action, bytes } of steps) {
      if (action === "allocate") live[arena].push({ start: arenas[arena].allocate(bytes), bytes });
      else if (action === "free") arenas[arena].free(live[arena].pop()?.start);
      else live[arena] = arenas[arena][action]() ?? [];
      const buffers = live.flat().sort((a, b) => a.start - b.start);
      expect(
        buffers.every(
          ({ start, bytes }, i) => start % 16 === 0 && start + bytes + 16 <= (buffers[i + 1]?.start ?? Infinity),
        ),
      ).toBe(true);
    }
    for (const { region } of arenas) heap.release(region);
    expect(heap.memoryUse().usedBytes).toBe(0);
  });
  fc.assert(property, { seed: 3 });
});

it("refuses to pass its limit, and works on afterwards", () => {
  const { heap, arena } = createTestRuntime(10 * PAGE_BYTES);
  const first = arena.allocate(7 * PAGE_BYTES);
  expect(() => arena.allocate(7 * PAGE_BYTES)).toThrow(expect.objectContaining({ code: "OUT_OF_MEMORY" }));
  arena.free(first);
  expect(arena.allocate(7 * PAGE_BYTES)).toBe(first);
  expect(heap.memoryUse().peakBytes).toBe(8 * PAGE_BYTES);
});

it("refuses more than WebAssembly can address", () => {
  const { arena } = createTestRuntime();
  arena.allocate(3 * 2 ** 30);
  expect(() => arena.allocate(2 ** 30)).toThrow(expect.objectContaining({ code: "OUT_OF_MEMORY" }));
});

it("shows one handle the memory that another has grown", () => {
  const { heap, arena } = createTestRuntime();
  const other = new Heap(heap.module, heap.memory);
  const pointer = arena.allocateFilled(2 ** 20, 7);
  other.sync();
  expect([...other.bytes(pointer + 2 ** 20 - 1, 1)]).toEqual([7]);
});
