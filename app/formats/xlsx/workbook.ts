import { strFromU8, strToU8, type UnzipFileInfo, type Zippable, zipSync } from "fflate";
import { readSheet, type SheetData } from "read-excel-file/universal";
import { MortiseError } from "../../errors";
import { extractZip, listZip } from "../input/zip";
import { MAX_SHEET_BYTES, MAX_SHEET_CELLS, tooLarge } from "../limits";

const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
const SHARED_PARTS = /^xl\/(workbook\.xml|styles\.xml|sharedStrings\.xml|_rels\/workbook\.xml\.rels)$/i;

/** A number cell, with the digits that the file holds. */
export interface Digits {
  readonly digits: string;
}

export interface Workbook {
  /** Those that hold a value, visible ones first. */
  readonly sheetNames: readonly string[];
  read(sheetName: string): Promise<SheetData<Digits>>;
}

export function openWorkbook(name: string, archive: Uint8Array): Workbook {
  const entries = listZip(name, archive);
  function extract(entry: UnzipFileInfo): Uint8Array {
    if (entry.originalSize > MAX_SHEET_BYTES) throw tooLarge(name, MAX_SHEET_BYTES, " when unpacked");
    return extractZip(name, archive, entry);
  }
  const shared = Object.fromEntries(
    entries.filter((entry) => SHARED_PARTS.test(entry.name)).map((entry) => [entry.name, extract(entry)]),
  );
  const links = elements(shared["xl/_rels/workbook.xml.rels"], "Relationship");
  const sheets = elements(shared["xl/workbook.xml"], "sheet")
    .flatMap((sheet) => {
      const target = links.find((link) => link.Id === sheet.id)?.Target ?? "";
      const entry = entries.find((other) => other.name === (target.startsWith("/") ? target.slice(1) : `xl/${target}`));
      // Only a small sheet can be an empty one.
      const hasValues = entry && (entry.originalSize > 2 ** 16 || /<(\w+:)?(v|is)>/.test(strFromU8(extract(entry))));
      return entry && hasValues && !target.includes("chartsheets/")
        ? [{ name: sheet.name, entry, isHidden: /hidden/i.test(sheet.state ?? "") }]
        : [];
    })
    .sort((a, b) => Number(a.isHidden) - Number(b.isHidden));

  return {
    sheetNames: sheets.map((sheet) => sheet.name),
    read(sheetName: string): Promise<SheetData<Digits>> {
      const { entry } = sheets.find((sheet) => sheet.name === sheetName) as (typeof sheets)[number];
      const xml = strFromU8(extract(entry));
      checkArea(name, xml);
      // The library gets one sheet, stored rather than deflated: to inflate it would start workers from blobs,
      // which the page's security policy forbids. It also drops errors such as #N/A in silence, unless they are text.
      const files: Zippable = {
        ...shared,
        [entry.name]: strToU8(xml.replace(/(<(?:\w+:)?c [^>]*\bt=")e"/g, '$1str"')),
      };
      const stored = new Blob([zipSync(files, { level: 0 }) as Uint8Array<ArrayBuffer>]);
      return readSheet<Digits>(stored, sheetName, { trim: false, parseNumber: (digits) => ({ digits }) });
    },
  };
}

/** The attributes of each such element, by their names without a prefix. */
function elements(xml: Uint8Array, tag: string): Record<string, string>[] {
  const found = strFromU8(xml).matchAll(new RegExp(`<(?:\\w+:)?${tag}((?:\\s+[\\w:]+=(?:"[^"]*"|'[^']*'))+)`, "g"));
  return Array.from(found, ([, attributes]) =>
    Object.fromEntries(
      Array.from(attributes.matchAll(/(\w+)=(["'])(.*?)\2/g), ([, key, , value]) => [key, unescapeXml(value)]),
    ),
  );
}

function unescapeXml(text: string): string {
  return text.replace(/&(#?)(\w+);/g, (entity, hash, code) =>
    hash ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES[code] ?? entity),
  );
}

/** The library fills the whole rectangle, so one value in a far corner could take all memory. */
function checkArea(name: string, xml: string): void {
  let rowCount = 0;
  let lastColumn = "";
  for (const [, column, row] of xml.matchAll(/<(?:\w+:)?c [^>]*?\br="([A-Z]+)(\d+)"[^>]*(?<!\/)>/g)) {
    rowCount = Math.max(rowCount, Number(row));
    if ((column.length - lastColumn.length || column.localeCompare(lastColumn)) > 0) lastColumn = column;
  }
  const columnCount = [...lastColumn].reduce((count, letter) => count * 26 + letter.charCodeAt(0) - 64, 0);
  if (rowCount * columnCount <= MAX_SHEET_CELLS) return;
  const limit = MAX_SHEET_CELLS.toLocaleString("en-US");
  throw new MortiseError(
    "LIMIT_EXCEEDED",
    `A sheet of ${name} reaches to ${lastColumn}${rowCount}: the limit is ${limit} cells.`,
  );
}
