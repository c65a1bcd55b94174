import { MortiseError, toErrorData } from "../errors";
import { cancelled } from "../threads/run-steps";
import { tell } from "./terminal";

const MISTAKE = 1;
export const WRONG_CALL = 2;
const INTERRUPTED = 130;

const EXCERPT_WIDTH = 100;

const SYSTEM_REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  EACCES: "permission is denied",
  EISDIR: "it is a folder",
  ENOSPC: "the disk is full",
  EADDRINUSE: "it is in use",
};

/** A mistake in the arguments themselves. */
export function wrongCall(message: string): MortiseError {
  return new MortiseError("INVALID_OPTION", message);
}

export function systemCode(error: unknown): string | undefined {
  return error instanceof MortiseError ? undefined : (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Turns the system's refusal into a sentence that begins with `what`. Any other error stays as it is. */
export function systemFailure(what: string, error: unknown): unknown {
  const code = systemCode(error);
  if (code === undefined) return error;
  return new MortiseError("IO_ERROR", `${what}: ${SYSTEM_REASONS[code] ?? (error as Error).message}.`);
}

/** Adds the place in the SQL to the message, with the line itself underlined. */
export function withExcerpt(error: unknown, sql: string): unknown {
  if (!(error instanceof MortiseError) || !error.span || error.line === undefined) return error;
  const { start, end } = error.span;
  const lead = /[^\r\n]*$/.exec(sql.slice(Math.max(0, start - EXCERPT_WIDTH / 2), start))?.[0] ?? "";
  const [rest] = sql.slice(start, start + EXCERPT_WIDTH - lead.length).split(/[\r\n]/);
  const underline = " ".repeat([...lead].length) + "^".repeat(Math.max(1, Math.min(end - start, rest.length)));
  const excerpt = `  ${(lead + rest).replaceAll("\t", " ")}\n  ${underline}`;
  return new MortiseError(error.code, `${error.message}\nAt line ${error.line}, column ${error.column}:\n${excerpt}`);
}

/** Prints the error, and gives the exit status. Only a bug shows its stack. */
export function reportFailure(error: unknown): number {
  const { code, message } = toErrorData(error);
  tell(code === "CANCELLED" ? message : `Error: ${message}`);
  if (code === "CANCELLED") return INTERRUPTED;
  return code === "INVALID_OPTION" ? WRONG_CALL : MISTAKE;
}

/** The first Ctrl+C aborts the signal, so that `work` can tidy up. A second one ends the program. */
export async function interruptible<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  process.once("SIGINT", abort).once("SIGTERM", abort);
  try {
    return await work(controller.signal);
  } catch (error) {
    throw controller.signal.aborted ? cancelled() : error;
  } finally {
    process.off("SIGINT", abort).off("SIGTERM", abort);
  }
}
