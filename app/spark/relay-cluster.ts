import { fromErrorData, MortiseError } from "../errors";
import type { Cluster, ClusterCall, ClusterReply } from "./cluster";
import { decodeFrames, encodeFrame, type ResponseHeader } from "./relay-frames";

function lostRelay(detail: string): MortiseError {
  return new MortiseError(
    "SPARK_ERROR",
    `The link to Spark through mortise serve ${detail}. Your tables and queries here are safe.`,
  );
}

async function readResponse(response: Response, { onRows, onTasks }: ClusterCall): Promise<ClusterReply> {
  if (!response.ok || !response.body)
    throw lostRelay(`was refused (${response.status}). Open the address that it printed last`);
  const reader = response.body.getReader();
  try {
    for await (const frame of decodeFrames(async () => (await reader.read()).value)) {
      const header = frame.header as ResponseHeader;
      if (header.kind === "reply") return header.reply;
      if (header.kind === "error") throw fromErrorData(header.error);
      if (header.kind === "tasks") onTasks?.(header.tasks);
      else onRows?.(frame.bytes, header.rowCount);
    }
    throw lostRelay("broke");
  } catch (error) {
    // Closing the response is what tells the relay to interrupt the job.
    await reader.cancel().catch(() => {});
    throw error;
  }
}

/** A Spark session of this page's own, reached through the local server. `post` adds the server's secret. */
export function relayCluster(post: (route: string, init: RequestInit) => Promise<Response>): Cluster {
  const route = `spark/${crypto.randomUUID()}`;
  return async (request, call = {}) => {
    const { bytes, signal } = call;
    try {
      const init = { method: "POST", body: encodeFrame(request, bytes), signal, keepalive: request.kind === "close" };
      return await readResponse(await post(route, init), call);
    } catch (error) {
      if (signal?.aborted) throw new MortiseError("CANCELLED", "The query was cancelled.");
      throw error instanceof MortiseError ? error : lostRelay("is down. Check that it is still running");
    }
  };
}
