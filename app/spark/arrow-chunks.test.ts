import { DataType, Dictionary, Int32, Table, tableFromIPC, Utf8, vectorFromArray } from "apache-arrow";
import { expect, test } from "vitest";
import { chunksOf, joinStreams } from "./arrow-chunks";

test("a table is cut into bounded streams without dictionaries, which join into the same rows", async () => {
  const texts = Array.from({ length: 9001 }, (_, row) => [null, "", "é".repeat(3000)][row % 3]);
  const ids = texts.map((_, row) => (row % 5 ? row : null));
  const table = new Table({
    id: vectorFromArray(ids, new Int32()),
    text: vectorFromArray(texts, new Dictionary(new Utf8(), new Int32())),
  });
  const streams = [];
  for await (const { stream } of chunksOf(table)) streams.push(stream);
  expect(streams.length).toBeGreaterThan(1);
  expect(Math.max(...streams.map((stream) => stream.length))).toBeLessThanOrEqual(16 * 2 ** 20);
  const joined = tableFromIPC(new Uint8Array(await joinStreams(streams).arrayBuffer()));
  expect(DataType.isUtf8(joined.schema.fields[1].type)).toBe(true);
  expect([...(joined.getChild("id") ?? [])]).toEqual(ids);
  expect([...(joined.getChild("text") ?? [])]).toEqual(texts);
});
