import { MortiseError } from "../../errors";

/** A parsed connection string: `sc://host:port/;use_ssl=true;token=...`. */
export interface SparkAddress {
  /** `host:port`. The only part that may be shown or logged. */
  readonly endpoint: string;
  readonly useTls: boolean;
  readonly token?: string;
  readonly userId?: string;
  readonly userAgent?: string;
  readonly sessionId?: string;
  /** Parameters that Spark does not define travel as gRPC headers. */
  readonly headers: Readonly<Record<string, string>>;
}

const DEFAULT_PORT = 15002;
const FORM = /^sc:\/\/(\[[0-9a-f:.]+\]|[\w.-]+)(?::(\d{1,5}))?(?:\/?|\/;(.*))$/is;
const LOOPBACK_HOSTS = new Set(["localhost", "127.0.0.1", "[::1]"]);
const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;

/** The message never quotes the string, since any part of a mistyped one may be the token. */
function invalid(reason: string): MortiseError {
  return new MortiseError("INVALID_OPTION", `The Spark address is not valid: ${reason}.`);
}

function parseParameter(text: string, index: number): [string, string] {
  const [, name, value] = /^([\w.-]+)=(.*)$/s.exec(text) ?? [];
  if (name === undefined) throw invalid(`parameter ${index + 1} is not of the form name=value`);
  try {
    return [name.toLowerCase(), decodeURIComponent(value)];
  } catch {
    throw invalid(`parameter ${index + 1} has a broken % escape`);
  }
}

/** `fallbackToken` applies when the string has none. */
export function parseSparkAddress(text: string, fallbackToken?: string): SparkAddress {
  const match = FORM.exec(text.trim());
  if (!match) throw invalid("write it as sc://host:port, or sc://host:port/;use_ssl=true;token=...");
  const [, host, port = DEFAULT_PORT, parameters = ""] = match;
  if (Number(port) < 1 || Number(port) > 65535) throw invalid("the port must be from 1 to 65535");
  const given = Object.fromEntries(parameters.split(";").filter(Boolean).map(parseParameter));
  const { use_ssl, token = fallbackToken, user_id, user_agent, session_id, ...others } = given;
  if (use_ssl !== undefined && !/^(true|false)$/i.test(use_ssl)) throw invalid("use_ssl must be true or false");
  if (session_id !== undefined && !UUID.test(session_id)) throw invalid("session_id must be a UUID");
  const headers = Object.fromEntries(Object.entries(others).filter(([name]) => !name.startsWith("grpc_")));
  if ([token ?? "", ...Object.values(headers)].some((value) => /[^ -~]/.test(value))) {
    throw invalid("a token or header may hold only printable ASCII characters");
  }
  // As in Spark's own clients, a token never leaves this machine in clear text.
  const useTls = use_ssl?.toLowerCase() === "true" || (Boolean(token) && !LOOPBACK_HOSTS.has(host.toLowerCase()));
  return {
    endpoint: `${host}:${Number(port)}`,
    useTls,
    token: token || undefined,
    userId: user_id,
    userAgent: user_agent,
    sessionId: session_id,
    headers,
  };
}
