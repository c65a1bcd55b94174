import { setTimeout } from "node:timers/promises";
import { expect, it } from "vitest";
import { createTestRuntime } from "../columns/testing";
import { MortiseError } from "../errors";
import { createHelper } from "./helper";
import { Job } from "./job";

let spins = 0;
const task = {
  name: "obey",
  *run(order) {
    if (order === "fail") throw new MortiseError("OVERFLOW", "Too large.", { span: { start: 1, end: 2 } });
    for (; order === "spin"; spins++) yield;
    return `did ${order}`;
  },
};

async function twoThreads() {
  const { heap } = createTestRuntime();
  const helper = createHelper([task]);
  await helper.attach(heap.module, heap.memory);
  return { heap, helpers: [helper] };
}

it("gives outputs in the order of the inputs", async () => {
  const outputs = await Job.run(await twoThreads(), undefined, (job) => job.parallel(task, ["a", "b", "c"]));
  expect(outputs).toEqual(["did a", "did b", "did c"]);
});

it("stops the other threads when one fails, and reports that failure", async () => {
  const runtime = await twoThreads();
  const failed = Job.run(runtime, undefined, (job) => job.parallel(task, ["spin", "fail"]));
  await expect(failed).rejects.toMatchObject({ code: "OVERFLOW", span: { start: 1, end: 2 } });
  expect(runtime.heap.memoryUse().usedBytes).toBe(0);
});

it("hears a cancel while every thread is busy", async () => {
  const cancelled = Job.run(await twoThreads(), AbortSignal.timeout(1), (job) => job.parallel(task, ["spin", "spin"]));
  await expect(cancelled).rejects.toMatchObject({ code: "CANCELLED" });
});

it("lets a helper rest, which still hears a cancel and is awake for its next task", async () => {
  const runtime = await twoThreads();
  const controller = new AbortController();
  const spinning = Job.run(runtime, controller.signal, (job) => job.parallel(task, ["nothing", "spin"]));
  await runtime.helpers[0].rest(Infinity);
  await setTimeout(50);
  const before = spins;
  await setTimeout(50);
  expect(spins).toBe(before);
  controller.abort();
  await expect(spinning).rejects.toMatchObject({ code: "CANCELLED" });
  const again = Job.run(runtime, AbortSignal.timeout(50), (job) => job.parallel(task, ["nothing", "spin"]));
  await expect(again).rejects.toMatchObject({ code: "CANCELLED" });
  expect(spins).toBeGreaterThan(before);
});

it("frees every region but those that it keeps", async () => {
  const runtime = await twoThreads();
  const kept = await Job.run(runtime, undefined, async (job) => {
    const [region, other] = [job.createRegion(), job.createRegion()];
    job.heap.allocatePages(region, 3);
    job.heap.allocatePages(other, 5);
    job.keep(region);
    return region;
  });
  expect(runtime.heap.release(kept)).toBe(3 * 65536);
  expect(runtime.heap.memoryUse().usedBytes).toBe(0);
});
