import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { createSharedWork } from "./shared-work";

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

test("work goes on while anybody waits for it, and stops after the last has left", () => {
  const share = createSharedWork();
  const signals = [];
  const endless = (signal) => new Promise(() => signals.push(signal));
  const askers = [new AbortController(), new AbortController()];
  for (const { signal } of askers) share.get("key", endless, signal);
  askers[0].abort();
  vi.runAllTimers();
  expect(signals.map(({ aborted }) => aborted)).toEqual([false]);
  askers[1].abort();
  vi.runAllTimers();
  expect(signals.map(({ aborted }) => aborted)).toEqual([true]);
});

test("an answer is kept, and a failure is not", async () => {
  const share = createSharedWork();
  const { signal } = new AbortController();
  await expect(share.get("key", () => Promise.reject(new Error("no")), signal)).rejects.toThrow("no");
  expect(await share.get("key", async () => 1, signal)).toBe(1);
  expect(await share.get("key", async () => 2, signal)).toBe(1);
});

test("stopping ends the work under way, and keeps the answers", async () => {
  const share = createSharedWork();
  const { signal } = new AbortController();
  await share.get("done", async () => 1, signal);
  const endless = share.get(
    "endless",
    (own) => new Promise((_, reject) => own.addEventListener("abort", reject)),
    signal,
  );
  share.stop();
  await expect(endless).rejects.toBeDefined();
  expect(await share.get("done", async () => 2, signal)).toBe(1);
});
