import { expect, it } from "vitest";
import { createTestRuntime } from "../columns/testing";
import { MortiseError } from "../errors";
import { createHelper } from "./helper";
import { Job } from "./job";

const task = {
  name: "obey",
  *run(order) {
    if (order === "fail") throw new MortiseError("OVERFLOW", "Too large.", { span: { start: 1, end: 2 } });
    while (order === "spin") yield;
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
