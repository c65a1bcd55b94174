import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { describe, expect, test } from "vitest";
import { createTestDatabase } from "../../app/database/testing";
import { errorName } from "./answer";
import { agrees, askMortise, ENGINE_MODES } from "./replay";
import { isUnsupported, listScripts, parseAnswerScript } from "./script";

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
