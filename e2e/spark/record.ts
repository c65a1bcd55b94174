// Writes Spark's answers into the named scripts, or into all of e2e/sql: npm run record -- [FILE...]
import { readFileSync, writeFileSync } from "node:fs";
import { listScripts, parseAnswerScript, printAnswerScript } from "../sql/script";
import { answerAll } from "./oracle";
import { findOrStartSpark } from "./server";

const named = process.argv.slice(2);
const server = await findOrStartSpark();
try {
  for (const path of named.length > 0 ? named : listScripts()) {
    const recorded = await answerAll(server.url, parseAnswerScript(readFileSync(path, "utf8")));
    writeFileSync(path, printAnswerScript(recorded));
    console.log(`${path}: ${recorded.length} statements`);
  }
} finally {
  await server.stop();
}
