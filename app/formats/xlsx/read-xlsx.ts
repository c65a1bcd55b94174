import type { SheetData } from "read-excel-file/universal";
import { readCsv } from "../csv/read-csv";
import { inputOf, readHead } from "../input/byte-stream";
import { choosePart } from "../input/open-file";
import { MAX_UNPACKED_BYTES, tooLarge } from "../limits";
import { pause } from "../pause";
import type { ReadContext, ReadResult } from "../reading";
import { readRange, type Source, sourceOf } from "../source";
import { damagedFile } from "../wording";
import { type Digits, openWorkbook } from "./workbook";

type Cell = SheetData<Digits>[number][number];

const ROWS_PER_PIECE = 5000;
const MILLISECONDS_PER_DAY = 86_400_000;
/** A time of day alone is stored as a time on the day before the calendar starts. */
const TIME_ONLY = /^1899-12-3[01]T/;

/**
 * A sheet has the same titles, blank rows, markers and odd headers as a CSV file, so its cells go through that reader.
 * They are spelt so that each keeps its type.
 */
export async function readXlsx(source: Source, context: ReadContext): Promise<ReadResult> {
  const { options, job, onProgress } = context;
  if (source.size > MAX_UNPACKED_BYTES) throw tooLarge(source.name, MAX_UNPACKED_BYTES);
  const { parts, part, rows } = await readCells(source, options.part);
  const pieces: string[] = [];
  for (let start = 0; start < rows.length; start += ROWS_PER_PIECE) {
    await pause(job);
    onProgress(0.6 + (0.3 * start) / rows.length);
    pieces.push(
      rows
        .slice(start, start + ROWS_PER_PIECE)
        .map((row) => `${row.map(spell).join(",")}\n`)
        .join(""),
    );
  }
  const input = inputOf(sourceOf(`${source.name}, sheet ${part}`, new Blob(pieces)));
  const isText = (position: number, firstDataLine: number): boolean => holdsOnlyText(rows, firstDataLine - 1, position);
  const { table, notes, detected } = await readCsv(
    { input, head: await readHead(input), encoding: "utf-8", isText },
    {
      ...context,
      options: { ...options, encoding: "utf-8", separator: ",", quote: '"', escape: "double" },
      onProgress: () => {},
    },
  );
  return { table, notes, detected: { format: "xlsx", parts, part, csv: detected.csv, columns: detected.columns } };
}

async function readCells(
  source: Source,
  wanted?: string,
): Promise<{ parts: readonly string[]; part: string; rows: SheetData<Digits> }> {
  try {
    const workbook = openWorkbook(source.name, await readRange(source, 0, source.size));
    const part = choosePart(source.name, workbook.sheetNames, wanted);
    return { parts: workbook.sheetNames, part, rows: await workbook.read(part) };
  } catch (error) {
    throw damagedFile(source.name, "xlsx", error);
  }
}

/** Someone who stores 123 as text means it to stay text. */
function holdsOnlyText(rows: SheetData<Digits>, firstRow: number, column: number): boolean {
  let hasText = false;
  for (let row = firstRow; row < rows.length; row++) {
    const cell = rows[row][column] ?? "";
    if (typeof cell !== "string") return false;
    hasText ||= cell !== "";
  }
  return hasText;
}

function spell(cell: Cell): string {
  if (cell === null || cell === "") return "";
  if (typeof cell === "string") return `"${cell.replaceAll('"', '""')}"`;
  if (typeof cell === "boolean") return String(cell);
  if (cell instanceof Date) return spellDate(cell);
  const { digits } = cell as Digits;
  // Excel writes 0.1 with seventeen digits.
  return /^-?\d+$/.test(digits) ? digits : String(Number(digits));
}

function spellDate(date: Date): string {
  // The library cuts off a day's fraction, which can leave a whole second a millisecond short.
  const time =
    date.getTime() +
    (date.getUTCMilliseconds() === 999 ? 1 : 0) -
    (date.getUTCMilliseconds() === 1 && date.getTime() < 0 ? 1 : 0);
  if (Number.isNaN(time)) return "#NUM!";
  const text = new Date(time).toISOString().replace(/(\.000)?Z$/, "");
  if (TIME_ONLY.test(text)) return text.replace(TIME_ONLY, "");
  return time % MILLISECONDS_PER_DAY === 0 ? text.slice(0, -"T00:00:00".length) : text.replace("T", " ");
}
