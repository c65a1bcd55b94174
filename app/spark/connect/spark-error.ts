import { type ServiceError, status } from "@grpc/grpc-js";
import { type ErrorPlace, MortiseError } from "../../errors";
import type { SparkAddress } from "./address";

function isServiceError(error: unknown): error is ServiceError {
  return error instanceof Error && "code" in error && "details" in error;
}

export function isLostConnection(error: unknown): boolean {
  return isServiceError(error) && (error.code === status.UNAVAILABLE || error.code === status.CANCELLED);
}

/** Spark appends its logical plan or a JVM stack trace, and wraps a task's failure in the scheduler's words. */
function plainMessage(details: string): string {
  const cause = details.replace(/^Job aborted due to stage failure:.*?\): [\w.$]+(?:Exception|Error): /s, "");
  return cause.split(/;\n|\n\s+at |\n+JVM stacktrace:|\n+Driver stacktrace:/)[0].trim();
}

function describe(error: ServiceError, endpoint: string): string {
  switch (error.code) {
    case status.UNAVAILABLE:
    case status.DEADLINE_EXCEEDED:
      return `Spark at ${endpoint} cannot be reached: ${error.details.replace(/\s*Resolution note:.*$/s, "")}`;
    case status.UNAUTHENTICATED:
    case status.PERMISSION_DENIED:
      return `Spark at ${endpoint} refused access. Check the token in the connection string. (${error.details})`;
    case status.UNIMPLEMENTED:
      return `The server at ${endpoint} does not speak Spark Connect. (${error.details})`;
    case status.CANCELLED:
      return `The connection to Spark at ${endpoint} was lost.`;
    default:
      return plainMessage(error.details);
  }
}

/** Spark gives the place in one of two spellings, which count columns from 0 and from 1. */
function placeIn(message: string): ErrorPlace {
  const [, line, spelling, position] =
    /(?:; |(?<!of VIEW \S+) \()line (\d+),? (pos|position) (\d+)/.exec(message) ?? [];
  return line ? { line: Number(line), column: Number(position) + (spelling === "pos" ? 1 : 0) } : {};
}

/** Turns a failed call into a message for people. A server may echo the token, so it is blanked out. */
export function toSparkError(error: unknown, address: SparkAddress, signal?: AbortSignal): unknown {
  if (signal?.aborted) return new MortiseError("CANCELLED", "The query was cancelled.");
  if (!isServiceError(error)) return error;
  const message = describe(error, address.endpoint);
  const plain = message.replace(/\s*(SQLSTATE: \w{5}|\n== SQL).*$/s, "");
  return new MortiseError(
    "SPARK_ERROR",
    address.token ? plain.replaceAll(address.token, "***") : plain,
    placeIn(message),
  );
}
