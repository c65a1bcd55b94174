import { typeName } from "../../app/columns/types";
import type { QueryResult, Session } from "../../app/database/session";
import type { TestOptions } from "../../app/database/testing";
import { type ErrorCode, MortiseError } from "../../app/errors";
import { type Answer, errorAnswer, errorName, rowsAnswer } from "./answer";

/** The second sends small data down the paths that large data takes. */
export const ENGINE_MODES: Readonly<Record<string, TestOptions>> = {
  "as shipped": {},
  "one row a batch, on three threads": {
    threads: 3,
    tuning: { batchRows: 1, parallelRows: 0, partitionGroups: 0, directSlotsPerRow: 0 },
  },
};

/** Where Spark's error has a plain counterpart, Mortise must give that. For the others any mistake's code will do. */
const COUNTERPARTS: Readonly<Record<string, readonly ErrorCode[]>> = {
  AMBIGUOUS_REFERENCE: ["AMBIGUOUS_NAME"],
  ARITHMETIC_OVERFLOW: ["OVERFLOW"],
  CAST_INVALID_INPUT: ["INVALID_CAST"],
  CAST_OVERFLOW: ["OVERFLOW", "INVALID_CAST"],
  DIVIDE_BY_ZERO: ["DIVIDE_BY_ZERO"],
  NUMERIC_VALUE_OUT_OF_RANGE: ["OVERFLOW", "INVALID_CAST"],
  PARSE_SYNTAX_ERROR: ["SYNTAX_ERROR"],
  RECURSION_LEVEL_LIMIT_EXCEEDED: ["LIMIT_EXCEEDED"],
  REMAINDER_BY_ZERO: ["DIVIDE_BY_ZERO"],
  SCALAR_SUBQUERY_TOO_MANY_ROWS: ["TOO_MANY_ROWS"],
  TABLE_OR_VIEW_ALREADY_EXISTS: ["TABLE_EXISTS"],
  TABLE_OR_VIEW_NOT_FOUND: ["UNKNOWN_TABLE"],
  UNRESOLVED_ROUTINE: ["UNKNOWN_FUNCTION"],
};

/** Reads a held result, and releases it. */
export async function resultAnswer(
  session: Session,
  sql: string,
  { handle, columns, rowCount }: QueryResult,
): Promise<Answer> {
  const rows = await session.readRows(handle, { rowStart: 0, rowEnd: rowCount });
  await session.release(handle);
  return rowsAnswer(
    sql,
    columns,
    columns.map(({ type }) => typeName(type)),
    rows,
  );
}

/** An error's message follows its code, on a line of its own. */
export async function askMortise(session: Session, sql: string): Promise<Answer> {
  try {
    return await resultAnswer(session, sql, await session.run(sql));
  } catch (error) {
    if (error instanceof MortiseError) return [...errorAnswer(error.code), error.message];
    throw error;
  }
}

export function agrees(mortise: Answer, spark: Answer): boolean {
  const [code, sparkError] = [errorName(mortise), errorName(spark)];
  if (!code || !sparkError) return mortise.join("\n") === spark.join("\n");
  return COUNTERPARTS[sparkError]?.some((counterpart) => counterpart === code) ?? code !== "INTERNAL";
}
