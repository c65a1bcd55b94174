import { Arena } from "../columns/arena";
import { copyVector } from "../columns/concatenate";
import { readValues } from "../columns/read-values";
import type { Table } from "../columns/table";
import { formatValue } from "../columns/text/format-value";
import { type DataType, isNested, STRING, typeName, type Value } from "../columns/types";
import type { TextVector, Vector } from "../columns/vector";
import { vectorOf } from "../columns/write-values";
import type { Steps } from "../threads/task";
import { cellsOf, cellText } from "./cells";
import { rivalPatterns } from "./csv/date-patterns";
import { allocateValues, createCellParser, isAmbiguous } from "./csv/parse-cells";
import { checkColumnOptions, type Ladder, ladderFor, optionsFor, type Reading, TEXT_LADDER } from "./csv/readings";
import { formatNeeded } from "./csv/settle";
import { jsonText } from "./json/json-text";
import { plainColumns, type ReadContext, type ReadResult } from "./reading";
import { TableBuilder } from "./table-builder";
import { invalidFile, quoted } from "./wording";

interface Converted {
  readonly reading: Reading;
  readonly vectors: readonly Vector[];
}

interface Misfit {
  readonly row: number;
  readonly text: string;
}

/** Applies the person's column types and null markers to a format whose values came with types of their own. */
export async function retypeColumns(result: ReadResult, name: string, context: ReadContext): Promise<ReadResult> {
  const { table, detected } = result;
  const { options, job } = context;
  const names = table.fields.map((field) => field.name);
  checkColumnOptions(names, options.columns);
  const ladders = table.fields.map((field) => {
    const chosen = optionsFor(field.name, options.columns);
    if (chosen?.format || (chosen?.type && chosen.type.toUpperCase() !== typeName(field.type)))
      return ladderFor(field.name, chosen);
    return options.nullMarkers?.length && field.type.kind === "string" ? TEXT_LADDER : undefined;
  });
  if (ladders.every((ladder) => !ladder)) return result;

  const arena = new Arena(job.heap, table.region);
  const converted: (Converted | undefined)[] = [];
  for (const [column, ladder] of ladders.entries()) {
    converted.push(
      ladder && (await job.perform(convertColumn(table, column, ladder, name, options.nullMarkers, arena))),
    );
  }
  const fields = table.fields.map((field, column) => ({
    ...field,
    type: converted[column]?.reading.type ?? field.type,
  }));
  const builder = new TableBuilder(fields, job);
  for (const [index, { rowCount, vectors }] of table.chunks.entries()) {
    const mixed = vectors.map((vector, column) => converted[column]?.vectors[index] ?? vector);
    await builder.add(rowCount, mixed, (index + 1) / table.chunks.length);
  }
  const retyped = await builder.finish();
  job.release(table.region);
  const columns = plainColumns(fields).map((column, index) => ({
    ...column,
    format: converted[index]?.reading.format,
  }));
  return { ...result, table: retyped, detected: { ...detected, columns } };
}

/** Reads the values' text as the CSV reader would. */
function* convertColumn(
  table: Table,
  column: number,
  ladder: Ladder,
  fileName: string,
  markers: readonly string[] | undefined,
  arena: Arena,
): Steps<Converted> {
  const { name } = table.fields[column];
  const scratch = new Arena(arena.heap, arena.region);
  let furthest: Misfit = { row: -1, text: "" };
  for (const reading of ladder) {
    const vectors: Vector[] = [];
    let flags = 0;
    let rowsBefore = 0;
    for (const chunk of table.chunks) {
      yield;
      scratch.reset();
      const text = asText(chunk.vectors[column], markers, scratch);
      if (reading.type.kind === "string") {
        vectors.push(copyVector(text, arena));
        continue;
      }
      const cells = cellsOf(text, scratch);
      const parser = createCellParser(cells, reading, !markers, allocateValues(cells, scratch), scratch);
      const row = parser.parseFrom(0);
      if (row < cells.count) {
        if (rowsBefore + row > furthest.row)
          furthest = { row: rowsBefore + row, text: cellText(cells, row, arena.heap) };
        break;
      }
      vectors.push(copyVector(parser.finish(), arena));
      flags |= parser.evidence().flags;
      rowsBefore += cells.count;
    }
    if (vectors.length < table.chunks.length) continue;
    const rivals = rivalPatterns(reading.format ?? "");
    if (rivals && isAmbiguous(flags) && ladder.some(({ format }) => format !== reading.format))
      throw formatNeeded(name, rivals);
    return { reading, vectors };
  }
  const wanted = typeName(ladder[0].type);
  throw invalidFile(
    fileName,
    `${quoted(furthest.text)} in column ${quoted(name)}, row ${furthest.row + 1}, is not ${wanted}.`,
  );
}

function asText(vector: Vector, markers: readonly string[] | undefined, scratch: Arena): TextVector {
  const texts = readValues(vector, scratch.heap).map((value) => {
    const text = value === null ? null : spell(value, vector.type);
    return text !== null && markers?.includes(text.trim()) ? null : text;
  });
  return vectorOf(texts, STRING, scratch) as TextVector;
}

function spell(value: Value, type: DataType): string {
  return isNested(type) ? jsonText(value, type) : type.kind === "double" ? String(value) : formatValue(value, type);
}
