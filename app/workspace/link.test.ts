import { readFileSync } from "node:fs";
import { deflateRawSync, deflateSync, inflateRawSync } from "node:zlib";
import { tableFromIPC } from "apache-arrow";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decodeLink, encodeLink, MAX_INFLATED_BYTES, unpackTables } from "./link";
import { pack } from "./packing";

const anyCodeUnits = fc.string({ unit: fc.integer({ min: 0, max: 0xffff }).map((unit) => String.fromCharCode(unit)) });
const anyText = fc.oneof(anyCodeUnits, fc.string({ unit: "grapheme" }), fc.string({ size: "large" }));

function linkOf(json, deflate = deflateRawSync) {
  return `#q=1.${deflate(typeof json === "string" ? json : JSON.stringify(json)).toString("base64url")}`;
}

describe("packed links", () => {
  test("any query text survives the trip through a URL", () => {
    fc.assert(
      fc.property(anyText, (sql) => {
        const url = new URL(`https://example.org/app/${encodeLink({ sql, tables: [] })}`);
        expect(decodeLink(url.href).sql).toBe(sql);
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  test("the payload is base64url of raw deflate of JSON", () => {
    const [, payload] = /^#q=1\.([\w-]+)$/.exec(encodeLink({ sql: "SELECT 1", tables: [] }));
    expect(JSON.parse(inflateRawSync(Buffer.from(payload, "base64url")))).toEqual({ sql: "SELECT 1", tables: [] });
  });

  test("a zlib wrapper and unknown fields are accepted", () => {
    expect(decodeLink(linkOf({ sql: "SELECT 1", later: true }, deflateSync))).toEqual({ sql: "SELECT 1", tables: [] });
  });

  test("the version 1 fixture opens", () => {
    const shared = decodeLink(readFileSync(new URL("fixtures/link-v1.txt", import.meta.url), "utf8"));
    expect(shared).toMatchObject({
      sql: "SELECT city, sum(amount) AS total FROM large_sales GROUP BY city ORDER BY city",
      name: "Totals",
      layout: { large_sales: [40, 60] },
      chart: { kind: "bar", x: "city", y: "total" },
      tables: [{ name: "sales", options: { separator: ";" } }],
      views: [{ name: "large_sales" }],
    });
    expect([...tableFromIPC(unpackTables(shared).get("sales")).getChild("amount")]).toEqual([10, 25, 5]);
  });

  test("a link cut at any place is refused", () => {
    const link = encodeLink({ sql: "SELECT a, b, sum(c) FROM t JOIN u USING (a) GROUP BY a, b", tables: [] });
    for (let length = 3; length < link.length; length++) {
      expect(() => decodeLink(link.slice(0, length))).toThrow(/cut short/);
    }
  });

  test("a newer version, a wrong shape and a plain address each get their own message", () => {
    expect(() => decodeLink("#q=2.abc")).toThrow(/newer version/);
    expect(() => decodeLink(linkOf({ sql: 5 }))).toThrow(/damaged: sql/);
    expect(() => decodeLink("https://example.org/")).toThrow(/not a Mortise link/);
  });

  test("inflating stops at the limit", () => {
    expect(() => decodeLink(linkOf(" ".repeat(MAX_INFLATED_BYTES + 1)))).toThrow(/limit of 16 MB/);
    const data = pack(new Uint8Array(MAX_INFLATED_BYTES * 0.6));
    const tables = ["a", "b"].map((name) => ({ name, columns: [], data }));
    expect(() => unpackTables({ sql: "", tables })).toThrow(/limit of 16 MB/);
  });
});

describe("handwritten links", () => {
  test.each([
    ["SELECT%201+2", "SELECT 1+2"],
    ["SELECT+1%2B2", "SELECT 1+2"],
    ["SELECT%20a&b%20FROM%20t", "SELECT a&b FROM t"],
    ["SELECT * FROM t WHERE a LIKE 'x%' AND b = '%C3%A9'", "SELECT * FROM t WHERE a LIKE 'x%' AND b = 'é'"],
  ])("#sql=%s", (written, sql) => {
    expect(decodeLink(`#sql=${written}`).sql).toBe(sql);
  });

  test("files are named after their base names, and keep their own query strings", () => {
    const encoded = encodeURIComponent("https://b.example/my%20sales.csv");
    const { tables } = decodeLink(`#sql=x&file=https://a.example/my-sales.csv?v=1&w=%2F&file=${encoded}`);
    expect(tables.map(({ name, url }) => [name, url])).toEqual([
      ["my_sales", "https://a.example/my-sales.csv?v=1&w=%2F"],
      ["my_sales_2", "https://b.example/my%20sales.csv"],
    ]);
  });
});
