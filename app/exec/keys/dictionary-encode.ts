import { Arena } from "../../columns/arena";
import { take } from "../../columns/take";
import { ALL_VALID, type DictionaryVector, type TextVector } from "../../columns/vector";
import { createGroupTable } from "./group-table";

/** The same text, encoded with a dictionary whose entries all differ. It must have at least one row. */
export function dictionaryEncode(text: TextVector, arena: Arena): DictionaryVector {
  const { type, length, validity } = text;
  const scratch = new Arena(arena.heap, arena.region);
  const { groups, newRows } = createGroupTable({ kind: "text" }, length, scratch).intern(text, arena);
  const dictionary = take({ ...text, validity: ALL_VALID }, newRows, arena) as TextVector;
  scratch.clear();
  return { layout: "dictionary", type, length, validity, codes: groups, dictionary };
}
