// hyparquet allocates whatever a header declares, so the declared sizes and counts are held against one another first.
import type { ColumnMetaData, FileMetaData, PageHeader, RowGroup } from "hyparquet";
import { parquetHeader } from "hyparquet/src/column.js";
import { readRange, type Source } from "../source";

/** A page this small is believed even where its column's total is wrong, as some old writers left it. */
const HARMLESS_PAGE_BYTES = 2 ** 26;

/** Returns the number of rows. */
export function checkRowCounts({ num_rows: declared, row_groups: groups }: FileMetaData): number {
  const total = groups.reduce((sum, group) => sum + group.num_rows, 0n);
  // Some old writers left the file's count at 0.
  if (groups.some((group) => group.num_rows < 0n) || (declared !== 0n && declared !== total))
    throw new Error("its row counts disagree");
  return Number(total);
}

export async function checkPages(source: Source, chunks: readonly ColumnMetaData[]): Promise<void> {
  for (const chunk of chunks) {
    const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
    const end = start + Number(chunk.total_compressed_size);
    if (!(start >= 0 && start <= end && end <= source.size)) throw new Error("a column lies outside the file");
    checkChunk(new DataView((await readRange(source, start, end)).buffer), chunk);
  }
}

/** By the name of their top-level column. */
export function chunksByColumn({ columns }: RowGroup): Map<string, ColumnMetaData[]> {
  const chunks = new Map<string, ColumnMetaData[]>();
  for (const { meta_data: chunk } of columns) {
    if (!chunk) throw new Error("a column is not described");
    const [name] = chunk.path_in_schema;
    chunks.set(name, [...(chunks.get(name) ?? []), chunk]);
  }
  return chunks;
}

function checkChunk(view: DataView, chunk: ColumnMetaData): void {
  const maxPageBytes = Math.max(Number(chunk.total_uncompressed_size), HARMLESS_PAGE_BYTES);
  const reader = { view, offset: 0 };
  for (let valuesLeft = Number(chunk.num_values); valuesLeft > 0 && reader.offset < view.byteLength - 1; ) {
    const header = parquetHeader(reader);
    const { data_page_header: v1, data_page_header_v2: v2, dictionary_page_header: dictionary } = header;
    const page = v1 ?? v2;
    const valueCount = page ? page.num_values : 0;
    const isSound =
      isWithin(header.compressed_page_size, view.byteLength - reader.offset) &&
      isWithin(header.uncompressed_page_size, maxPageBytes) &&
      isWithin(valueCount, valuesLeft) &&
      (!v2 || hasSoundLevels(v2, header.compressed_page_size)) &&
      (!dictionary || isWithin(dictionary.num_values, header.uncompressed_page_size * 8));
    if (!isSound) throw new Error("a page declares more than its column holds");
    reader.offset += header.compressed_page_size;
    valuesLeft -= valueCount;
  }
}

function hasSoundLevels(page: NonNullable<PageHeader["data_page_header_v2"]>, pageBytes: number): boolean {
  return (
    isWithin(page.num_nulls, page.num_values) &&
    isWithin(page.repetition_levels_byte_length, pageBytes) &&
    isWithin(page.definition_levels_byte_length, pageBytes - page.repetition_levels_byte_length)
  );
}

/** A damaged header may lack a field, or hold something else in it. */
function isWithin(count: number, limit: number): boolean {
  return Number.isInteger(count) && count >= 0 && count <= limit;
}
