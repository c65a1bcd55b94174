import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { readdirSync, statSync } from "node:fs";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { join, sep } from "node:path";
import { LOCAL_PATH, type LocalServer, SECRET_PARAMETER } from "../../workspace/local-server";
import { CONTENT_SECURITY_POLICY, ISOLATION_HEADERS } from "../page-headers";
import type { Relay } from "../spark/relay";
import { hasSecret, isFromThisMachine } from "./guards";
import { BYTES, mediaTypeOf, sendFile, sendText } from "./responses";

export interface ServedFile {
  readonly tableName: string;
  readonly fileName: string;
  readonly path: string;
}

export interface ServerOptions {
  readonly appFolder: string;
  readonly port: number;
  readonly files: readonly ServedFile[];
  readonly relay?: Pick<Relay, "label" | "handle">;
}

export interface RunningServer {
  /** Holds this run's secret, if there is anything to guard. */
  readonly address: string;
  close(): Promise<void>;
}

const HEADERS: Readonly<Record<string, string>> = {
  ...ISOLATION_HEADERS,
  "Content-Security-Policy": `${CONTENT_SECURITY_POLICY}; frame-ancestors 'none'`,
  "Cross-Origin-Resource-Policy": "same-origin",
  "Referrer-Policy": "no-referrer",
  "X-Content-Type-Options": "nosniff",
};
const RELAY_ROUTE = "spark/";

/** No request names a path on disk: it picks from the app's files and the command line's, both listed at the start. */
export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const secret = randomBytes(24).toString("base64url");
  const appFiles = listAppFiles(options.appFolder);

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    for (const [name, value] of Object.entries(HEADERS)) response.setHeader(name, value);
    if (!isFromThisMachine(request)) return sendText(response, 403, "This server answers only its own page.");
    const [path] = (request.url ?? "").split("?");
    if (path.startsWith(LOCAL_PATH)) {
      response.setHeader("Cache-Control", "no-store");
      if (!hasSecret(request, secret)) return sendText(response, 403, "Open the address that mortise printed.");
      return answerLocal(path.slice(LOCAL_PATH.length), request, response, options);
    }
    if (request.method !== "GET" && request.method !== "HEAD") return sendText(response, 405, "Only GET is served.");
    const file = appFiles.get(path === "/" ? "/index.html" : path);
    if (!file) return sendText(response, 404, "There is nothing here.");
    // An asset's name changes with its content.
    response.setHeader("Cache-Control", path.startsWith("/assets/") ? "max-age=31536000, immutable" : "no-cache");
    return sendFile(response, file, mediaTypeOf(file));
  }

  const server = createServer((request, response) => answer(request, response).catch(() => response.destroy()));
  await once(server.listen(options.port, "127.0.0.1"), "listening");
  const { port } = server.address() as AddressInfo;
  const query = options.files.length > 0 || options.relay ? `?${SECRET_PARAMETER}=${secret}` : "";
  return {
    address: `http://127.0.0.1:${port}/${query}`,
    async close(): Promise<void> {
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
}

async function answerLocal(
  route: string,
  request: IncomingMessage,
  response: ServerResponse,
  { files, relay }: ServerOptions,
): Promise<void> {
  if (relay && route.startsWith(RELAY_ROUTE)) return relay.handle(route.slice(RELAY_ROUTE.length), request, response);
  const offered: LocalServer = {
    files: files.map(({ tableName, fileName }, position) => ({ tableName, fileName, route: `files/${position}` })),
    spark: relay?.label,
  };
  if (route === "server") return sendText(response, 200, JSON.stringify(offered), "application/json");
  const file = files[offered.files.findIndex((offer) => offer.route === route)];
  return file ? sendFile(response, file.path, BYTES) : sendText(response, 404, "There is nothing here.");
}

/** By the path that a request gives. */
export function listAppFiles(folder: string): Map<string, string> {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  const files = names.filter((name) => statSync(join(folder, name)).isFile());
  return new Map(files.map((name) => [encodeURI(`/${name.replaceAll(sep, "/")}`), join(folder, name)]));
}
