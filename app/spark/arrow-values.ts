import { DataType as ArrowType, type Data, tableFromIPC, Vector } from "apache-arrow";
import type { Value } from "../columns/types";

function readDecimal(words: Uint32Array): bigint {
  return BigInt.asIntN(
    128,
    words.reduceRight((high, word) => (high << 32n) | BigInt(word), 0n),
  );
}

/** Arrow's own getters round timestamps to milliseconds and merge fields that share a name. */
function readColumn(data: Data): Value[] {
  const { type } = data;
  const children = data.children.map(readColumn);
  const vector = new Vector([data]);
  return Array.from({ length: data.length }, (_, row): Value => {
    if (ArrowType.isNull(type) || !data.getValid(row)) return null;
    if (ArrowType.isStruct(type)) return children.map((child) => child[row]);
    if (ArrowType.isList(type) || ArrowType.isMap(type)) {
      return children[0].slice(Number(data.valueOffsets[row]), Number(data.valueOffsets[row + 1]));
    }
    if (ArrowType.isDecimal(type)) return readDecimal(data.values.subarray(row * 4, row * 4 + 4));
    return ArrowType.isDate(type) || ArrowType.isTimestamp(type) ? data.values[row] : vector.get(row);
  });
}

/** The rows of an Arrow stream as Spark writes it. For small results only: every value becomes an object. */
export function readArrowRows(stream: Uint8Array): Value[][] {
  return tableFromIPC(stream).batches.flatMap((batch) => {
    const columns = batch.data.children.map(readColumn);
    return Array.from({ length: batch.numRows }, (_, row) => columns.map((column) => column[row]));
  });
}
