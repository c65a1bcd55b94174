import { extractZip, listZip } from "../input/zip";
import { type NumberSpeller, numberSpellers } from "./cell-formats";
import { findElements } from "./xml";

/** Only a small sheet can be an empty one. */
const MAX_EMPTY_SHEET_BYTES = 2 ** 16;

interface Workbook {
  /** Those that hold a value, visible ones first. */
  readonly sheets: readonly { readonly name: string; extract(): Uint8Array }[];
  readonly spellers: readonly NumberSpeller[];
  extractStrings(): Uint8Array;
}

export function openWorkbook(fileName: string, archive: Uint8Array): Workbook {
  const entries = new Map(listZip(fileName, archive).map((entry) => [entry.name.toLowerCase(), entry]));
  function extract(path: string): Uint8Array {
    const entry = entries.get(path);
    return entry ? extractZip(fileName, archive, entry) : new Uint8Array(0);
  }
  const text = (path: string): string => new TextDecoder().decode(extract(path));
  const links = findElements(text("xl/_rels/workbook.xml.rels"), "Relationship").map(({ attributes }) => {
    const { Id: id, Type: type = "", Target: target = "" } = attributes;
    return { id, type, path: (target.startsWith("/") ? target.slice(1) : `xl/${target}`).toLowerCase() };
  });
  const pathOf = (type: string): string => links.find((link) => link.type.endsWith(`/${type}`))?.path ?? "";
  const hasValues = (path: string): boolean =>
    (entries.get(path)?.originalSize ?? 0) > MAX_EMPTY_SHEET_BYTES || /<(\w+:)?(v|is)[ >]/.test(text(path));

  const workbook = text("xl/workbook.xml");
  const sheets = findElements(workbook, "sheet")
    .flatMap(({ attributes: { id, name = "", state = "" } }) => {
      const link = links.find((other) => other.id === id && other.type.endsWith("/worksheet"));
      if (!link || !hasValues(link.path)) return [];
      return [{ name, isHidden: /hidden/i.test(state), extract: () => extract(link.path) }];
    })
    .sort((a, b) => Number(a.isHidden) - Number(b.isHidden));
  const counts1904 = /\bdate1904=["'](1|true)/.test(workbook);
  return {
    sheets,
    spellers: numberSpellers(text(pathOf("styles")), counts1904),
    extractStrings: () => extract(pathOf("sharedStrings")),
  };
}
