import type { IncomingMessage, ServerResponse } from "node:http";
import * as v from "valibot";
import { toErrorData } from "../../errors";
import { type Cluster, type ClusterRequest, clusterRequestSchema } from "../../spark/cluster";
import { connectCluster } from "../../spark/connect/connect-cluster";
import { decodeFrames, encodeFrame, type ResponseHeader } from "../../spark/relay-frames";
import { addressOf } from "./address";

/** A page that crashes never says goodbye, so the sessions that were used longest ago are closed past this many. */
const MAX_SESSIONS = 8;

export interface Relay {
  /** The host and port, without the token. */
  readonly label: string;
  /** `route` names the page's session. The server has checked who is asking. */
  handle(route: string, request: IncomingMessage, response: ServerResponse): Promise<void>;
  close(): Promise<void>;
}

async function readRequest(
  request: IncomingMessage,
): Promise<{ asked: ClusterRequest; bytes?: Uint8Array } | undefined> {
  const pieces = request.iterator({ destroyOnReturn: false });
  try {
    const { value } = await decodeFrames(async () => (await pieces.next()).value).next();
    return {
      asked: v.parse(clusterRequestSchema, value?.header),
      bytes: value.bytes.length > 0 ? value.bytes : undefined,
    };
  } catch {
    return undefined;
  }
}

/** Speaks gRPC for the page, which cannot. No request can name an address: there is only the one given here. */
export function createRelay(connectionString: string): Relay {
  const address = addressOf(connectionString);
  const sessions = new Map<string, Cluster>();

  function sessionFor(page: string): Cluster {
    const cluster = sessions.get(page) ?? connectCluster(address);
    sessions.delete(page);
    sessions.set(page, cluster);
    const [[oldest, unused]] = sessions;
    if (sessions.size > MAX_SESSIONS && sessions.delete(oldest)) void unused({ kind: "close" });
    return cluster;
  }

  async function handle(route: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
    const read = request.method === "POST" ? await readRequest(request) : undefined;
    if (!read) {
      response
        .writeHead(400, { "Content-Type": "text/plain", Connection: "close" })
        .end("This is no request for Spark.");
      return;
    }
    const cluster = sessionFor(route);
    if (read.asked.kind === "close") sessions.delete(route);
    const gone = new AbortController();
    response.on("close", () => gone.abort());
    response.writeHead(200, { "Content-Type": "application/octet-stream", "Cache-Control": "no-store" });
    function send(header: ResponseHeader, bytes?: Uint8Array): void {
      response.write(encodeFrame(header, bytes));
    }
    await cluster(read.asked, {
      bytes: read.bytes,
      signal: gone.signal,
      onTasks: (tasks) => send({ kind: "tasks", tasks }),
      onRows: (stream, rowCount) => send({ kind: "rows", rowCount }, stream),
    }).then(
      (reply) => send({ kind: "reply", reply }),
      (error: unknown) => send({ kind: "error", error: toErrorData(error) }),
    );
    response.end();
  }

  async function close(): Promise<void> {
    await Promise.all([...sessions.values()].map((cluster) => cluster({ kind: "close" })));
    sessions.clear();
  }

  return { label: address.endpoint, handle, close };
}
