import { type ColumnTable, desc, fromCSV, op } from "arquero";
import type { Engine } from "../engine";
import { fingerprintOfColumns, numberOf } from "../fingerprint";

type Tables = Record<string, ColumnTable>;

const ALL_KEYS = ["id1", "id2", "id3", "id4", "id5", "id6"];
const X_COLUMNS = [...ALL_KEYS, "v1"];

/** The right table's columns under the names that the SQL gives them. */
function payload(table: string, columns: readonly string[]): (string | Record<string, string>)[] {
  return [Object.fromEntries(columns.map((column) => [column, `${table}_${column}`])), "v2"];
}

function joined(
  tables: Tables,
  right: string,
  key: string,
  columns: readonly string[],
  keepsLeft: boolean = false,
): ColumnTable {
  const renamed = tables[right].derive({ joinKey: `d.${key}` }).select("joinKey", ...payload(right, columns));
  return tables.x.join(renamed, [key, "joinKey"], [X_COLUMNS, renamed.columnNames().slice(1)], { left: keepsLeft });
}

/** Arquero has no SQL, so the headline queries are spelled again, under their names. */
const QUERIES: Record<string, (tables: Tables) => ColumnTable> = {
  "q1 sum by id1": ({ x }) => x.groupby("id1").rollup({ v1: op.sum("v1") }),
  "q2 sum by id1, id2": ({ x }) => x.groupby("id1", "id2").rollup({ v1: op.sum("v1") }),
  "q3 sum, mean by id3": ({ x }) => x.groupby("id3").rollup({ v1: op.sum("v1"), v3: op.mean("v3") }),
  "q4 means by id4": ({ x }) => x.groupby("id4").rollup({ v1: op.mean("v1"), v2: op.mean("v2"), v3: op.mean("v3") }),
  "q5 sums by id6": ({ x }) => x.groupby("id6").rollup({ v1: op.sum("v1"), v2: op.sum("v2"), v3: op.sum("v3") }),
  "q6 median, sd by id4, id5": ({ x }) =>
    x.groupby("id4", "id5").rollup({ median: op.median("v3"), sd: op.stdev("v3") }),
  "q7 max - min by id3": ({ x }) => x.groupby("id3").rollup({ range: "op.max(d.v1) - op.min(d.v2)" }),
  "q8 top two by id6": ({ x }) =>
    x.select("id6", "v3").groupby("id6").orderby(desc("v3")).filter("op.row_number() <= 2").unorder(),
  "q9 correlation by id2, id4": ({ x }) => x.groupby("id2", "id4").rollup({ r2: "op.pow(op.corr(d.v1, d.v2), 2)" }),
  "q10 sum, count by six keys": ({ x }) => x.groupby(ALL_KEYS).rollup({ v3: op.sum("v3"), n: op.count() }),
  "q1 small, on integer": (tables) => joined(tables, "small", "id1", ["id4"]),
  "q2 medium, on integer": (tables) => joined(tables, "medium", "id2", ["id1", "id4", "id5"]),
  "q3 medium, left": (tables) => joined(tables, "medium", "id2", ["id1", "id4", "id5"], true),
  "q4 medium, on text": (tables) => joined(tables, "medium", "id5", ["id1", "id4", "id2"]),
  "q5 big, on integer": (tables) => joined(tables, "big", "id3", ["id1", "id2", "id4", "id5", "id6"]),
};

export function openArquero(): Engine<File> {
  const tables: Tables = {};
  return {
    async load(name: string, file: File): Promise<void> {
      tables[name] = fromCSV(await file.text());
    },
    async store({ name }): Promise<void> {
      tables.ans = QUERIES[name](tables).ungroup().reify();
    },
    async drop(name: string): Promise<void> {
      delete tables[name];
    },
    async fingerprint(name: string, ordered: boolean): Promise<number[]> {
      const table = tables[name];
      return fingerprintOfColumns(
        table.columnNames().map((column) => Array.from(table.array(column), numberOf)),
        ordered,
      );
    },
  };
}
