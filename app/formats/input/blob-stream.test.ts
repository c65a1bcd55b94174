import { expect, test } from "vitest";
import { sourceOf } from "../source";
import { inputOf, readPieces } from "./byte-stream";

const bytes = Buffer.from(Uint32Array.from({ length: 5_000_001 }, (_, index) => index).buffer);

test.each([1_000_003, 2 ** 21, 9_000_001, 2 ** 25])("a Blob's bytes come in order, in pieces of %i", async (size) => {
  const pieces = [];
  for await (const piece of readPieces(inputOf(sourceOf("large", new Blob([bytes]))), size)) pieces.push(piece.bytes);
  expect(Buffer.concat(pieces).equals(bytes)).toBe(true);
});
