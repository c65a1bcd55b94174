import { expect, test } from "vitest";
import { Job } from "../threads/job";
import { readFile } from "./read-file";
import { sourceOf } from "./source";
import { load, testRuntime, write } from "./testing";

const exported = (format) =>
  Job.run(testRuntime, undefined, async (job) => {
    const { table } = await readFile(sourceOf("t", Buffer.from('{"a":1,"b":["x"]}\n{"a":2}')), {}, job);
    return write(table, { format });
  });

test.each(["arrow", "parquet"])("%s with any one byte damaged is refused, or keeps its rows", async (format) => {
  const whole = await exported(format);
  for (let place = 8; place < whole.length; place++) {
    const damaged = Uint8Array.from(whole);
    damaged[place] = place % 4 === 3 ? 0x7f : ~whole[place];
    const outcome = await load(damaged).then(
      ({ rows }) => rows.length,
      ({ code }) => code,
    );
    expect([2, "INVALID_FILE"], `byte ${place}`).toContain(outcome);
  }
});
