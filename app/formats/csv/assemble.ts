import { Arena } from "../../columns/arena";
import type { Heap } from "../../columns/heap";
import { readRows } from "../../columns/read-values";
import type { Table } from "../../columns/table";
import type { Vector } from "../../columns/vector";
import { renamingNotes } from "../column-names";
import { finishTable } from "../finish-table";
import type { Detected, LoadNote } from "../load-options";
import type { ReadContext, ReadResult } from "../reading";
import { listed, quoted } from "../wording";
import type { CsvColumn } from "./column";
import { columnNotes, describeColumn } from "./describe-column";
import type { Layout } from "./layout";
import { countSkippedRows, oddRowNotes } from "./odd-rows";
import type { Pass } from "./pass";
import { checkColumnOptions } from "./readings";

/** Makes the table of a pass whose readings all held, and says what the load did. */
export async function assemble(
  pass: Pass,
  arena: Arena,
  columns: readonly CsvColumn[],
  layout: Layout,
  { job, options, isPreview }: ReadContext,
): Promise<ReadResult> {
  const { headers, dialect, numberOf } = layout;
  const [headerRow, firstDataLine] = [numberOf(layout.headerRow), numberOf(layout.firstDataLine)];
  const names = columns.map(({ name }) => name);
  if (!isPreview) checkColumnOptions(names, options.columns);
  const all = columns.map((column, position) => ({ column, position, name: column.name, header: headers[position] }));
  // Spreadsheets save the empty columns around a table too.
  const isUnused = ({ column, header }: (typeof all)[number]): boolean => headerRow > 0 && column.isEmpty && !header;
  const kept = all.every(isUnused) ? all : all.filter((entry) => !isUnused(entry));

  const [home, scratch] = [new Arena(job.heap, pass.workRegion), new Arena(job.heap, pass.workRegion)];
  const vectors: Vector[][] = [];
  for (const { column } of kept) vectors.push(await job.perform(column.finish(arena, home, scratch)));
  job.release(pass.workRegion);

  const described = kept.map(({ column, position }) => describeColumn(column, position));
  const skippedRowCount = countSkippedRows(pass.oddRows);
  const csv = {
    ...dialect,
    headerRow,
    firstDataLine,
    multiline: pass.hasMultilineValues,
    trailingSeparators: pass.hasSpareFields,
    skippedRowCount,
  };
  const detected: Detected = { format: "csv", csv, columns: described };
  const fields = described.map(({ name, type }) => ({ name, type }));
  const table = finishTable(fields, pass.chunkRowCounts, vectors, arena);
  const notes = [
    ...layout.notes,
    ...(headerRow > 0 ? renamingNotes(kept.filter(({ header }) => header !== undefined)) : []),
    ...unusedColumnNotes((kept === all ? [] : all.filter(isUnused)).map(({ position }) => position)),
    ...oddRowNotes(pass.oddRows.map(({ count, lines }) => ({ count, lines: lines.map(layout.numberOf) }))),
    ...kept.flatMap(({ column }, index) => columnNotes(column, described[index])),
    ...(isPreview ? [] : totalsNotes(table, job.heap)),
  ];
  return { table, notes, detected };
}

function unusedColumnNotes(positions: readonly number[]): LoadNote[] {
  if (positions.length === 0) return [];
  const which =
    positions.length > 5 ? `${positions.length} columns` : `column ${listed(positions.map((at) => String(at + 1)))}`;
  return [{ kind: "header", message: `Left out ${which}, with neither a name nor a value.` }];
}

function totalsNotes(table: Table, heap: Heap): LoadNote[] {
  const label = table.rowCount > 2 && readRows(table, heap, table.rowCount - 1)[0].find((value) => value !== null);
  if (typeof label !== "string" || !/^\s*(grand |sub)?(totals?|totale|sum|summe|gesamt|合计|合計):?\s*$/i.test(label))
    return [];
  const message = `The last row starts with ${quoted(label)}. It was kept: if it holds totals, filter it out before summing.`;
  return [{ kind: "ambiguous", message }];
}
