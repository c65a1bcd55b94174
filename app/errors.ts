/** A stretch of SQL text, as UTF-16 offsets. `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Programs switch on these, so a released code keeps its name and meaning. */
export type ErrorCode =
  | "SYNTAX_ERROR"
  | "UNKNOWN_TABLE"
  | "UNKNOWN_COLUMN"
  | "UNKNOWN_FUNCTION"
  | "AMBIGUOUS_NAME"
  | "TABLE_EXISTS"
  | "TYPE_MISMATCH"
  | "INVALID_QUERY"
  | "UNSUPPORTED"
  | "INVALID_CAST"
  | "INVALID_ARGUMENT"
  | "DIVIDE_BY_ZERO"
  | "OVERFLOW"
  | "TOO_MANY_ROWS"
  | "LIMIT_EXCEEDED"
  | "INVALID_FILE"
  | "INVALID_LINK"
  | "INVALID_OPTION"
  | "IO_ERROR"
  | "SPARK_ERROR"
  | "OUT_OF_MEMORY"
  | "CANCELLED"
  | "CLOSED"
  | "INTERNAL";

export interface ErrorPlace {
  readonly span?: Span;
  /** Counted from 1, in the SQL text or in the file. */
  readonly line?: number;
  readonly column?: number;
}

/** What survives `postMessage`, which keeps neither an error's class nor its fields. */
export interface ErrorData extends ErrorPlace {
  readonly code: ErrorCode;
  readonly message: string;
}

/** A mistake in a query or its data, or a limit reached. Only the code INTERNAL means a bug in Mortise. */
export class MortiseError extends Error {
  override readonly name: string = "MortiseError";
  readonly code: ErrorCode;
  readonly span?: Span;
  readonly line?: number;
  readonly column?: number;

  constructor(code: ErrorCode, message: string, place: ErrorPlace = {}) {
    super(message);
    this.code = code;
    this.span = place.span;
    this.line = place.line;
    this.column = place.column;
  }
}

export function toErrorData(error: unknown): ErrorData {
  if (error instanceof MortiseError) {
    const { code, message, span, line, column } = error;
    return { code, message, span, line, column };
  }
  const detail = error instanceof Error ? (error.stack ?? error.message) : String(error);
  return { code: "INTERNAL", message: `This is a bug in Mortise. ${detail}` };
}

export function fromErrorData(data: ErrorData): MortiseError {
  return new MortiseError(data.code, data.message, data);
}

/** The line and column of an offset, both counted from 1. */
export function positionAt(text: string, offset: number): { line: number; column: number } {
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
  return { line: lines.length, column: [...lines[lines.length - 1]].length + 1 };
}

/** Adds the line and column to an error that has only a span. Stages below the database never see the text. */
export function locateError(error: unknown, sql: string): unknown {
  if (!(error instanceof MortiseError) || !error.span || error.line !== undefined) return error;
  return new MortiseError(error.code, error.message, { span: error.span, ...positionAt(sql, error.span.start) });
}
