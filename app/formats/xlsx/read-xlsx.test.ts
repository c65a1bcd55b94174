import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { load } from "../testing";
import { PACKAGE_PARTS, SHEET_PATH } from "./package-parts";

const FORMATS = [
  "General",
  "[$-409]mmm\\-yy;@",
  "[h]:mm",
  "00000",
  "0.0&quot; days&quot;;[Red]0",
  "#,##0.00 USD",
  "000-00-0000",
  "mm:ss.00",
];
const STYLES = `<styleSheet><numFmts>${FORMATS.map((code, index) => `<numFmt numFmtId="${164 + index}" formatCode="${code}"/>`).join("")}</numFmts>
  <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
  <cellXfs>${FORMATS.map((_, index) => `<xf numFmtId="${164 + index}"><alignment/></xf>`).join("")}<xf numFmtId="22"/></cellXfs></styleSheet>`;
const STRINGS = `<sst><si><t>v</t></si><si/><si><r><t xml:space="preserve">a </t></r><r><rPr><b/></rPr><t>&amp;&#x62;</t></r></si>
  <si><t>東京</t><rPh sb="0" eb="2"><t>トウキョウ</t></rPh></si></sst>`;

function workbook(rows, properties = "") {
  const parts = {
    ...PACKAGE_PARTS,
    "xl/workbook.xml": PACKAGE_PARTS["xl/workbook.xml"].replace("<sheets>", `${properties}<sheets>`),
    "xl/_rels/workbook.xml.rels": PACKAGE_PARTS["xl/_rels/workbook.xml.rels"].replace(
      "</Rel",
      '<Relationship Id="s" Type="x/sharedStrings" Target="/xl/s.xml"/></Rel',
    ),
    "xl/styles.xml": STYLES,
    "xl/s.xml": STRINGS,
    [SHEET_PATH]: `<worksheet><cols><col min="1"/></cols><sheetData><row><c t="s"><v>0</v></c></row>${rows}</sheetData></worksheet>`,
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])), { level: 0 });
}

test.each([
  ['<c t="s"><v>2</v></c>', "a &b"],
  ['<c t="s"><v>3</v></c>', "東京"],
  ['<c t="str"><f>A1&amp;"x"</f><v>1,234</v></c>', "1,234"],
  ['<x:c r="A2"><x:f>1/10</x:f><x:v>0.10000000000000001</x:v></x:c>', 0.1],
  ["<c><v>1E+20</v></c>", 1e20],
  ['<c s="1"><v>45322</v></c>', "2024-01-31"],
  ['<c s="1"><v>1</v></c>', "1900-01-01"],
  ['<c s="8"><v>45322.395914351851</v></c>', "2024-01-31 09:30:07"],
  ['<c t="d"><v>2024-01-31T00:00:00</v></c>', "2024-01-31"],
  ['<c s="2"><v>1.5</v></c>', "36:00:00"],
  ['<c s="3"><v>501</v></c>', "00501"],
  ['<c s="4"><v>2.5</v></c>', 2.5],
  ['<c s="5"><v>1300.25</v></c>', 1300.25],
  ['<c s="6"><v>12345678</v></c>', "012345678"],
  ['<c s="7"><v>0.0125</v></c>', "00:18:00"],
])("%s is read as %j", async (cell, value) => {
  expect((await load(workbook(`<row>${cell}<c s="1"/></row><row r="9"/>`))).rows).toEqual([[value]]);
});

test("the 1904 calendar is honoured", async () => {
  expect((await load(workbook('<row><c s="1"><v>1</v></c></row>', '<workbookPr date1904="1"/>'))).rows).toEqual([
    ["1904-01-02"],
  ]);
});

test("a long sheet loses no row", async () => {
  const rows = Array.from(
    { length: 30_000 },
    (_, row) => `<row r="${row + 2}" spans="1:1"><c r="A${row + 2}"><v>${row}</v></c></row>`,
  );
  const loaded = await load(workbook(rows.join("")));
  expect(loaded.rows.flat().join()).toBe([...rows.keys()].join());
  expect(loaded.notes).toEqual([]);
});

test("notes, errors and the header row count a sheet's rows, whatever line breaks its cells hold", async () => {
  const text = (value) => `<c t="str"><v>${value}</v></c>`;
  const row = (number, note, n) => `<row r="${number}">${text(note)}${n}</row>`;
  const numbers = [4, 5, 7].map((number) => row(number, "a\nb", `<c><v>${number}</v></c>`));
  const bytes = workbook(
    `<row>${text("A\nlong\ntitle")}</row>${row(3, "the\nnote", text("n"))}${numbers.join("")}${row(8, "c", text("soon"))}`,
  );
  const { notes, detected } = await load(bytes);
  expect(notes.map(({ lines }) => lines)).toEqual([[1, 2], [6], [8]]);
  expect(detected.csv).toMatchObject({ headerRow: 3, firstDataLine: 4 });
  expect((await load(bytes, { headerRow: 3 })).names).toEqual(["the note", "n"]);
  await expect(load(bytes, { columns: { n: { type: "INT" } } })).rejects.toMatchObject({ line: 8 });
});

test("formulas that were never computed are noted", async () => {
  const cells = '<c><v>1</v></c><c r="B2"><f>A2*2</f><v></v></c><c t="str"><f>""</f><v></v></c>';
  expect((await load(workbook(`<row>${cells}</row>`))).messages).toContain("Read 1 formula without a saved result");
});
