import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { Server, ServerCredentials, type ServerWritableStream, status } from "@grpc/grpc-js";
import { afterAll, beforeAll, expect, test } from "vitest";
import type { Cluster } from "../../spark/cluster";
import { defineService } from "../../spark/connect/protocol";
import { relayCluster } from "../../spark/relay-cluster";
import { encodeFrame } from "../../spark/relay-frames";
import { createRelay, type Relay } from "./relay";

// Real Spark is tested by `npm run test:spark`. This server only plays back what a statement asks for.
const spark = new Server();
const http = createServer((request, response) => relay.handle(request.url ?? "", request, response));
const interrupted: string[] = [];
const ROWS = Uint8Array.from({ length: 300_000 }, (_, at) => at % 251);
let relay: Relay;
let origin: string;
let cluster: Cluster;
let lastOperation: string;

function executePlan(
  call: ServerWritableStream<{ operationId: string; plan: { root: { sql: { query: string } } } }, object>,
) {
  const { query } = call.request.plan.root.sql;
  lastOperation = call.request.operationId;
  if (query === "echo")
    return call.emit("error", { code: status.UNAUTHENTICATED, details: `Bad ${call.metadata.get("authorization")}` });
  call.write({ executionProgress: { stages: [{ numTasks: 4, numCompletedTasks: 1 }] } });
  if (query === "hang") return;
  call.write({ schema: { struct: { fields: [{ name: "n", dataType: { smallint: {} } }] } } });
  call.write({ arrowBatch: { rowCount: 7, data: ROWS } });
  call.end();
}

beforeAll(async () => {
  spark.addService(defineService(), {
    ExecutePlan: executePlan,
    Interrupt: (call, reply) => reply(null, { count: interrupted.push(call.request.operationId) }),
  });
  const port = await new Promise((bound) =>
    spark.bindAsync("127.0.0.1:0", ServerCredentials.createInsecure(), (_, port) => bound(port)),
  );
  relay = createRelay(`sc://127.0.0.1:${port}/;token=hush`);
  await once(http.listen(0, "127.0.0.1"), "listening");
  origin = `http://127.0.0.1:${(http.address() as AddressInfo).port}/`;
  cluster = relayCluster((route, init) => fetch(origin + route, init));
});

afterAll(async () => {
  await relay.close();
  spark.forceShutdown();
  http.close();
});

test("progress, rows and columns pass through", async () => {
  const events: unknown[] = [];
  const reply = await cluster(
    { kind: "command", sql: "rows" },
    {
      onTasks: (tasks) => events.push(tasks),
      onRows: (bytes, count) => events.push(Buffer.compare(bytes, ROWS), count),
    },
  );
  expect(events).toEqual([{ done: 1, total: 4 }, 0, 7]);
  expect(reply.fields).toEqual([{ name: "n", type: { kind: "int" } }]);
});

test("the token goes to Spark, and never back to the page", async () => {
  await expect(cluster({ kind: "command", sql: "echo" })).rejects.toThrow("(Bad Bearer ***)");
  expect(relay.label).toMatch(/^127\.0\.0\.1:\d+$/);
});

test("a cancel in the page interrupts the operation", async () => {
  const controller = new AbortController();
  const call = { signal: controller.signal, onTasks: () => controller.abort() };
  await expect(cluster({ kind: "command", sql: "hang" }, call)).rejects.toMatchObject({ code: "CANCELLED" });
  await expect.poll(() => interrupted, { timeout: 20_000 }).toEqual([lastOperation]);
});

test.each([
  ["no frame", new Uint8Array()],
  ["a frame cut short", encodeFrame({ kind: "open" }).slice(0, -1)],
  ["an impossible length", new Uint8Array(8).fill(255)],
  ["an unknown request", encodeFrame({ kind: "connect" })],
])("%s is refused", async (_, body) => {
  expect((await fetch(`${origin}page`, { method: "POST", body })).status).toBe(400);
});
