// Prints Spark's answers to the statements on standard input, with errors in full: tsx e2e/spark/ask.ts < query.sql
import { readFileSync } from "node:fs";
import { parseAnswerScript, printAnswerScript } from "../sql/script";
import { askSpark, withSession } from "./oracle";
import { findOrStartSpark } from "./server";

const entries = parseAnswerScript(readFileSync(0, "utf8").replace(/;?\s*$/, ";"));
const server = await findOrStartSpark();
try {
  await withSession(server.url, async (client) => {
    for (const entry of entries) {
      const { answer, message } = await askSpark(client, entry.sql);
      process.stdout.write(printAnswerScript([{ ...entry, answer: message?.split("\n") ?? answer }]));
    }
  });
} finally {
  await server.stop();
}
