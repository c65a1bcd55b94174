import { readCsv } from "../csv/read-csv";
import { inputOf, readHead } from "../input/byte-stream";
import { choosePart } from "../input/open-file";
import { MAX_UNPACKED_BYTES, tooLarge } from "../limits";
import type { ReadContext, ReadResult } from "../reading";
import { readRange, type Source, sourceOf } from "../source";
import { damagedFile } from "../wording";
import { type SheetText, sheetText } from "./sheet-text";
import { openWorkbook } from "./workbook";

const DIALECT = { encoding: "utf-8", separator: ",", quote: '"', escape: "double" } as const;
/** The share of the time that goes on the XML. */
const XML_SHARE = 0.9;

/**
 * A sheet has the same titles, blank rows, markers and odd headers as a CSV file, so its cells go through that reader.
 * They are spelt so that each keeps its type.
 */
export async function readXlsx(source: Source, context: ReadContext): Promise<ReadResult> {
  if (source.size > MAX_UNPACKED_BYTES) throw tooLarge(source.name, MAX_UNPACKED_BYTES);
  const {
    parts,
    part,
    name,
    blob,
    isText,
    rowAt,
    lineOf,
    notes: sheetNotes,
  } = await readSheet(source, context).catch((error) => Promise.reject(damagedFile(source.name, "xlsx", error)));
  const { headerRow } = context.options;
  const input = inputOf(sourceOf(name, blob));
  const { table, notes, detected } = await readCsv(
    { input, head: await readHead(input), encoding: DIALECT.encoding, isText, numberOf: rowAt },
    {
      ...context,
      options: { ...context.options, ...DIALECT, headerRow: headerRow && lineOf(headerRow) },
      onProgress: (share) => context.onProgress(XML_SHARE + share * (1 - XML_SHARE)),
    },
  );
  return {
    table,
    notes: [...sheetNotes, ...notes],
    detected: { format: "xlsx", parts, part, csv: detected.csv, columns: detected.columns },
  };
}

async function readSheet(
  source: Source,
  { options, job, onProgress }: ReadContext,
): Promise<SheetText & { parts: readonly string[]; part: string; name: string }> {
  const { sheets, spellers, extractStrings } = openWorkbook(source.name, await readRange(source, 0, source.size));
  const parts = sheets.map(({ name }) => name);
  const part = choosePart(source.name, parts, options.part);
  const name = `${source.name}, sheet ${part}`;
  const sheet = { name, xml: sheets[parts.indexOf(part)].extract(), sharedStrings: extractStrings(), spellers };
  return { parts, part, name, ...(await job.perform(sheetText(sheet, (share) => onProgress(share * XML_SHARE)))) };
}
