import { describe, expect, test } from "vitest";
import { load } from "../testing";

const NAMES = ["id", "text"];
const ROWS = [
  [1, "a, b"],
  [2, 'say "hi"'],
];

describe("the same table is read from", () => {
  test.each([
    ["semicolons", 'id;text\n1;a, b\n2;"say ""hi"""'],
    ["tabs", 'id\ttext\r\n1\ta, b\r2\tsay "hi"\n'],
    ["a sep= line", '\ufeffsep=:\r\nid:text\r\n1:a, b\r\n2:say "hi"\r\n'],
    ["backslashes", 'id,text\n1,"a, b"\n2,"say \\"hi\\""\n'],
    ["backslashes without quotes", 'id,text\n1,"a, b"\n2,say \\"hi\\"\n'],
    ["single quotes", "id,text\n1,'a, b'\n2,say \"hi\"\n"],
    ["single quotes everywhere", "'id';'text'\n'1';'a, b'\n'2';'say \"hi\"'\n"],
    ["stray quotes", 'id,text\n1,"a, b"\n2,"say "hi""\n'],
    ["spaces after separators", 'id, text\n1, "a, b"\n2, say "hi"\n'],
    ["spaces before unquoted values", 'id, text\n1,"a, b"\n2, say "hi"\n'],
    ["spaces after closing quotes", 'id,text\n"1" ,"a, b"  \n2,say "hi"\n'],
    ["comments", '# made by, someone\n# on a day\nid,text\n1,"a, b"\n# more\n2,say "hi"\n'],
    ["titles", 'Sales; by region\n\nid,text\n1,"a, b"\n2,say "hi"\n'],
    ["blank lines", '\n\nid,text\r\r\n1,"a, b"\n  \n,\n2,say "hi"\n\x1a'],
    ["a repeated header", 'id,text\r\n1,"a, b"\r\nid,text\r\n2,say "hi"\r\n'],
    ["trailing separators", 'id,text,\n1,"a, b",\n2,say "hi",,\n'],
    ["empty columns around it", ',Report,,\n,,,\n,id,text,\n,1,"a, b",\n,2,say "hi",\n'],
  ])("%s", async (_, text) => {
    expect(await load(text)).toMatchObject({ names: NAMES, rows: ROWS });
  });
});

test.each([
  ["years", "country,2019,2020\nCH,8.5,8.6\n", ["country", "2019", "2020"], 1],
  ["dates", "place,1/22/20,1/23/20\nA,0,1\n", ["place", "1/22/20", "1/23/20"], 1],
  ["a pandas index", ",a\n0,x\n1,y\n", ["_c0", "a"], 2],
  ["pandas numbers", "0,1,2\n5,3,9\n", ["0", "1", "2"], 1],
  ["words above words", "a,b\nx,y\n", ["a", "b"], 1],
  ["a hash", "#,name\n1,x\n", ["#", "name"], 1],
  ["a commented header", "## v1\n#id,name\n1,x\n", ["#id", "name"], 1],
  ["too few names", "a,b\n1,2,3\n4,5,6\n", ["a", "b", "_c2"], 2],
  ["names that differ in case", "a,A,a_2\n1,2,3\n", ["a", "A_3", "a_2"], 1],
  ["line breaks", '"unit\nprice",b\n1,2\n', ["unit price", "b"], 1],
  [
    "settings above it",
    "Account,12345\nFrom,2024-01-01\n\nday,text,amount\n2024-01-02,x,5\n2024-01-03,y,6\n2024-01-04,z,7\n",
    ["day", "text", "amount"],
    3,
  ],
  ["settings as wide as it", "Source,Survey\nMade,2024-01-31\n\nname,n\nAl,1\nBo,2\n", ["name", "n"], 2],
  [
    "a source above its years",
    '"Source","Indicators",\n\nCountry,Code,1960,1961,\nAruba,ABW,5.1,5.2,\nChad,TCD,3,4,\n',
    ["Country", "Code", "1960", "1961"],
    2,
  ],
  [
    "more labels above it than rows below",
    "Account:;DE12;\n\nFrom:;01.01.2024;\nTo:;31.01.2024;\n\nday;text;amount;\n15.01.2024;rent;-1.200,00;\n",
    ["day", "text", "amount"],
    1,
  ],
  ["another table below", "a,b\nx,1\n\nc,d\ny,2\n", ["a", "b"], 3],
  ["one name", "id,,\n1,x,y\n2,z,w\n", ["id", "_c1", "_c2"], 2],
  ["words that recur below", "Zürich,CH\nBern,CH\nBasel,CH\n", ["_c0", "_c1"], 3],
  ["addresses", "Al,al@example.com\nBo,bo@example.org\n", ["_c0", "_c1"], 2],
  ["codes", "SKU-001,Lamp\nSKU-002,Desk\n", ["_c0", "_c1"], 2],
  ["brackets", "[id],[name]\n1,x\n", ["[id]", "[name]"], 1],
  ["no names", "2024-01-31,x\n2024-02-01,y\n", ["_c0", "_c1"], 2],
  ["one row of numbers", "1,2", ["_c0", "_c1"], 1],
])("a header with %s", async (_, text, names, rowCount) => {
  expect(await load(text)).toMatchObject({ names, table: { rowCount } });
});

test.each([
  ["name\nAl\nSmith, John\nBo\n", [["Al"], ["Smith, John"], ["Bo"]]],
  ["name,n\n'O\\'Neil, A',1\n", [["O'Neil, A", 1]]],
  ["name\nSmith, John\nDoe, Jane\n", [["Smith, John"], ["Doe, Jane"]]],
  ["amount\n12,5\n13,25\n", [[12.5], [13.25]]],
  ['colour\n#fff\n""\n#000\n', [["#fff"], [null], ["#000"]]],
  [
    "id,tags\n1,a;b;c\n2,d;e;f\n",
    [
      [1, "a;b;c"],
      [2, "d;e;f"],
    ],
  ],
  [
    "1;12,5\n2;13,5\n",
    [
      [1, 12.5],
      [2, 13.5],
    ],
  ],
  [
    "id,title\n1,'Tis so\n2,'Quoted'\n3,x\n4,y\n",
    [
      [1, "'Tis so"],
      [2, "'Quoted'"],
      [3, "x"],
      [4, "y"],
    ],
  ],
  ['id,title,n\n1,"Heroes" (1977),"x"\n', [[1, '"Heroes" (1977)', "x"]]],
  [
    'id,path\n1,"C:\\dir\\"\n2,"D:\\"\n',
    [
      [1, "C:\\dir\\"],
      [2, "D:\\"],
    ],
  ],
  ['id,json\n1,"{""a"":""\\""x\\""""}"\n', [[1, '{"a":"\\"x\\""}']]],
  [
    'id\ttitle\n1\t"Open\n2\tx\n',
    [
      [1, '"Open'],
      [2, "x"],
    ],
  ],
  [
    "a,b\n x, y\nz,w\n",
    [
      [" x", " y"],
      ["z", "w"],
    ],
  ],
])("values are not mistaken for structure in %j", async (text, rows) => {
  expect((await load(text)).rows).toEqual(rows);
});

test.each([
  ["Bern,Switzerland\nLyon,France\nBasel,Switzerland\n", true],
  ["CH\nDE\nFR\nIT\n", true],
  ["Al,N/A\nBo,5\nCy,6\n", true],
  ["Al,1901\nBo,1850\nCy,1799\n", true],
  ["country,2020\nCH,8600\nLI,39\n", false],
  ["City,Country\nLyon,France\nBasel,Switzerland\n", false],
  ["ISO,Country\nCHE,Switzerland\nFRA,France\nITA,Italy\n", false],
  ["col1,col2\nval1,val2\nval3,val4\nval5,val6\n", false],
  ["email\nal@example.com\n", false],
])("the header of %j is doubted: %s", async (text, isDoubted) => {
  const { notes, detected } = await load(text);
  expect(detected.csv.headerRow).toBe(1);
  expect(notes.map(({ kind, lines }) => [kind, lines])).toEqual(isDoubted ? [["header", [1]]] : []);
});

test("every odd line is listed", async () => {
  const { notes, rows } = await load('Title\na,b\n1,"x\ny"\n\n2\n3,z,extra\n#c\na,b\n4,w\n5,v\n');
  expect(rows).toHaveLength(5);
  expect(notes.map(({ lines }) => lines)).toEqual([[1], [5], [8], [9], [6], [7]]);
});

test("a row of totals is kept, and pointed out", async () => {
  const { rows, messages } = await load("name,n\nAl,1\nBo,2\nTotal,3\n");
  expect(rows).toHaveLength(3);
  expect(messages).toContain('The last row starts with "Total"');
});

test("a clean file has no notes", async () => {
  expect((await load("a,b,c,d\n1,x,2024-01-31,0.5\n2,,2024-02-01,7\n")).notes).toEqual([]);
});

test.each([
  ['a,b\n1,"x\ny"\n2,"open\n3,z\n', 4],
  ['a,b\n1,"open\n2,"closed"\n3,z\n', 2],
  ['"a,b\n1,2\n', 1],
])("an unclosed quote in %j is refused with its line", async (text, line) => {
  await expect(load(text)).rejects.toMatchObject({
    code: "INVALID_FILE",
    line,
    message: expect.stringContaining("quote"),
  });
});

test("options override what is detected", async () => {
  expect((await load("a b\n1 2\n", { separator: " " })).rows).toEqual([[1, 2]]);
  expect((await load("a,b\nx,y\n", { headerRow: 0 })).rows).toHaveLength(2);
  expect(await load('"odd\nx,y\n1,2\n3,4\n', { headerRow: 3 })).toMatchObject({ names: ["1", "2"], rows: [[3, 4]] });
  expect((await load('a,b\n"x,y\n', { quote: "" })).rows).toEqual([['"x', "y"]]);
  await expect(load("a\n1\n", { headerRow: 5 })).rejects.toThrow("no header on line 5");
  await expect(load("a\n1\n", { columns: { b: { type: "INT" } } })).rejects.toThrow('column "b"');
});

test.each(["", "\ufeff", "\n \n"])("%j is refused as empty", async (text) => {
  await expect(load(text)).rejects.toThrow("empty");
});
