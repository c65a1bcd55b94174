import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { expect, inject, test } from "vitest";
import { listScripts, parseAnswerScript } from "../sql/script";
import { answerAll } from "./oracle";

test.each(listScripts().map((path) => [basename(path), path]))("%s holds Spark's own answers", async (_, path) => {
  const recorded = parseAnswerScript(readFileSync(path, "utf8"));
  expect(await answerAll(inject("sparkUrl"), recorded)).toEqual(recorded);
});
