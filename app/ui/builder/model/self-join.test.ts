import { expect, test } from "vitest";
import { createTestDatabase } from "../../../database/testing";
import { pairNumberedRows } from "./self-join";
import { designOf } from "./testing";
import { writeDesign } from "./write-design";

test("rows without an id are paired by number, so that identical rows are found too", async () => {
  const database = await createTestDatabase();
  const tables = [await database.loadText("visits", "who,room\nann,x\nann,x\nann,y\nbob,x\n")];
  const design = designOf("SELECT v.room, v2.room FROM visits v LEFT JOIN visits v2 ON v.who = v2.who", tables);
  async function pairs(pairing) {
    const { rows } = await database.query(writeDesign(pairNumberedRows(design, 0, 1, pairing, tables)));
    return rows.map((row) => row.join("")).sort();
  }
  expect(await pairs("once")).toEqual(["xx", "xy", "xy"]);
  expect(await pairs("notItself")).toEqual(["xx", "xx", "xy", "xy", "yx", "yx"]);
  await database.close();
});
