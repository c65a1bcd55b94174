import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { Heap, PAGE_BYTES } from "../../app/columns/heap";
import { createTestDatabase } from "../../app/database/testing";
import { errorName } from "./answer";
import { agrees, askMortise, ENGINE_MODES } from "./replay";
import { isUnsupported, listScripts, parseAnswerScript } from "./script";

// Every buffer then lies above 2 GiB, where a pointer that is taken as signed goes wrong.
const createHeap = Heap.create;
vi.spyOn(Heap, "create").mockImplementation((...args) => {
  const heap = createHeap(...args);
  heap.allocatePages(heap.createRegion(), 2 ** 31 / PAGE_BYTES);
  return heap;
});

describe.each(Object.entries(ENGINE_MODES))("Spark's recorded answers, %s", (_, options) => {
  test.each(listScripts().map((path) => [basename(path), path]))("%s", async (_, path) => {
    const { session } = await createTestDatabase(options);
    const differences = [];
    for (const entry of parseAnswerScript(readFileSync(path, "utf8"))) {
      const mortise = await askMortise(session, entry.sql);
      const isRight = isUnsupported(entry) ? errorName(mortise) === "UNSUPPORTED" : agrees(mortise, entry.answer);
      if (!isRight) differences.push({ sql: entry.sql, spark: entry.answer, mortise });
    }
    await session.close();
    expect(differences).toEqual([]);
  });
});
