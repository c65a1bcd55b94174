// RANDOM_QUERIES=5000 RANDOM_SEED=1000 npm run test:spark -- random
import { expect, inject, test } from "vitest";
import { createTestDatabase } from "../../app/database/testing";
import { errorName } from "../sql/answer";
import { agrees, askMortise, ENGINE_MODES } from "../sql/replay";
import { askSpark, defineView, withSession } from "./oracle";
import { randomQuery } from "./random/queries";
import { shrink } from "./random/shrink";
import { randomTables } from "./random/tables";

const QUERIES_PER_SEED = 100;
const firstSeed = Number(process.env.RANDOM_SEED ?? 0);
const seeds = Array.from(
  { length: Number(process.env.RANDOM_QUERIES ?? 300) / QUERIES_PER_SEED },
  (_, at) => firstSeed + at,
);

test.each(seeds)("random queries over the tables of seed %i give Spark's answers", async (seed) => {
  const engines = await Promise.all(Object.values(ENGINE_MODES).map(createTestDatabase));
  const differences = [];
  let answered = 0;
  await withSession(inject("sparkUrl"), async (client) => {
    for (const { name, sql } of randomTables(seed)) {
      await defineView(client, name, sql);
      for (const { session } of engines) await session.run(`CREATE TABLE ${name} AS ${sql}`);
    }
    for (let at = 0; at < QUERIES_PER_SEED; at++) {
      const sql = randomQuery(seed * QUERIES_PER_SEED + at);
      const { answer } = await askSpark(client, sql);
      // Spark cannot plan a few valid queries, and then has no answer to compare with.
      if (errorName(answer)) continue;
      answered++;
      for (const { session } of engines) {
        const mortise = await askMortise(session, sql);
        if (agrees(mortise, answer)) continue;
        const small = await shrink(sql, async (candidate) => {
          const ours = await askMortise(session, candidate);
          if (errorName(ours) !== errorName(mortise)) return false;
          const theirs = (await askSpark(client, candidate)).answer;
          return !errorName(theirs) && !agrees(ours, theirs);
        });
        differences.push({
          sql,
          small,
          spark: (await askSpark(client, small)).answer,
          mortise: await askMortise(session, small),
        });
        break;
      }
    }
  });
  await Promise.all(engines.map((engine) => engine.close()));
  expect(differences).toEqual([]);
  expect(answered).toBeGreaterThan(QUERIES_PER_SEED * 0.9);
});
