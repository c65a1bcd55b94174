import { readFileSync } from "node:fs";
import { join } from "node:path";
import { tableNameOf } from "../../app/database/table-name";
import { TABLES } from "../support/command-line";

export interface JoinCase {
  readonly name: string;
  readonly files: readonly string[];
  readonly sql: string;
  readonly rows?: readonly unknown[][];
  readonly errorMentions?: readonly string[];
}

export const JOIN_CASES: readonly JoinCase[] = JSON.parse(readFileSync(join(TABLES, "../cases.json"), "utf8"));

/** The path of each table that the cases read, by its name. */
export const JOIN_TABLES: ReadonlyMap<string, string> = new Map(
  JOIN_CASES.flatMap(({ files }) => files).map((file) => [tableNameOf(file), join(TABLES, file)]),
);
