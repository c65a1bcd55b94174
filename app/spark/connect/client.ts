import { createHash, randomUUID } from "node:crypto";
import { crc32 } from "node:zlib";
import { Client, credentials, Metadata } from "@grpc/grpc-js";
import { MortiseError } from "../../errors";
import type { SparkAddress } from "./address";
import {
  type AddArtifactsResponse,
  type AnalyzePlanResponse,
  type ConfigResponse,
  type ExecutePlanResponse,
  INTERRUPT_BY_OPERATION_ID,
  type Plan,
  type Relation,
  type SparkField,
} from "./messages";
import { defineService, type MethodName, type Service } from "./protocol";
import { isLostConnection, toSparkError } from "./spark-error";

const MAX_MESSAGE_BYTES = 128 * 1024 * 1024;
/** For calls that do no work on the cluster, so that a silent server cannot hang them. */
const QUICK_CALL_MS = 60_000;
const FAREWELL_MS = 3_000;

interface CallOptions {
  readonly signal?: AbortSignal;
  readonly timeoutMs?: number;
}

/** One Spark Connect session. Its temporary views, uploads and settings end with `close`. */
export class SparkClient {
  private readonly service: Service = defineService();
  private readonly channel: Client;
  private readonly headers: Metadata = new Metadata();
  private readonly session: object;
  private readonly interrupts: Set<Promise<unknown>> = new Set();
  /** Operations that Spark could not be told to stop. It keeps running a job whose connection has dropped. */
  private readonly orphans: string[] = [];

  constructor(private readonly address: SparkAddress) {
    const security = address.useTls ? credentials.createSsl() : credentials.createInsecure();
    // The scheme keeps gRPC from reading a host named "unix" as a socket path.
    this.channel = new Client(`dns:${address.endpoint}`, security, {
      "grpc.max_receive_message_length": MAX_MESSAGE_BYTES,
      "grpc.max_reconnect_backoff_ms": 2_000,
      "grpc.service_config_disable_resolution": 1,
      // Five minutes is the shortest interval that a gRPC server accepts by default.
      "grpc.keepalive_time_ms": 300_000,
    });
    for (const [name, value] of Object.entries(address.headers)) this.headers.set(name, value);
    if (address.token) this.headers.set("authorization", `Bearer ${address.token}`);
    this.session = {
      sessionId: address.sessionId ?? randomUUID(),
      userContext: { userId: address.userId ?? "mortise" },
      clientType: address.userAgent ?? "mortise",
    };
  }

  /** Gives the server's own id for the session, which changes when the server has lost it and begun another. */
  async configure(settings: Readonly<Record<string, string>>, signal?: AbortSignal): Promise<string> {
    const operation = { set: { pairs: Object.entries(settings).map(([key, value]) => ({ key, value })) } };
    const response: ConfigResponse = await this.call("Config", { operation }, { signal, timeoutMs: QUICK_CALL_MS });
    for (const operationId of this.orphans.splice(0)) this.interrupt(operationId);
    return response.serverSideSessionId ?? "";
  }

  /** The columns that a relation would give, without running it. */
  async describe(root: Relation, signal?: AbortSignal): Promise<readonly SparkField[]> {
    const response: AnalyzePlanResponse = await this.call("AnalyzePlan", { schema: { plan: { root } } }, { signal });
    return response.schema?.schema.struct?.fields ?? [];
  }

  /** Runs a plan. Aborting the signal or leaving the loop early interrupts its job on the cluster. */
  async *execute(plan: Plan, signal?: AbortSignal): AsyncGenerator<ExecutePlanResponse> {
    const operationId = randomUUID();
    const { path, requestSerialize, responseDeserialize } = this.service.ExecutePlan;
    const request = { ...this.session, plan, operationId };
    const call = this.channel.makeServerStreamRequest(
      path,
      requestSerialize,
      responseDeserialize,
      request,
      this.headers,
    );
    // Cancelling raises an error event, which may come after the loop below has stopped listening.
    call.on("error", () => {});
    const cancel = (): void => call.cancel();
    signal?.addEventListener("abort", cancel);
    let abandoned = true;
    try {
      signal?.throwIfAborted();
      yield* call;
      abandoned = false;
    } catch (error) {
      abandoned = signal?.aborted === true || isLostConnection(error);
      throw toSparkError(error, this.address, signal);
    } finally {
      signal?.removeEventListener("abort", cancel);
      if (abandoned) {
        cancel();
        this.interrupt(operationId);
      }
    }
  }

  /** Stores bytes in the session's cache, and gives the hash by which a relation names them. */
  async cache(data: Uint8Array, signal?: AbortSignal): Promise<string> {
    const hash = createHash("sha256").update(data).digest("hex");
    const batch = { artifacts: [{ name: `cache/${hash}`, data: { data, crc: crc32(data) } }] };
    // A stream of one request is the same on the wire as a unary call.
    const response = (await this.call("AddArtifacts", { batch }, { signal })) as AddArtifactsResponse;
    if (response.artifacts[0]?.isCrcSuccessful) return hash;
    throw new MortiseError("SPARK_ERROR", "A table was damaged on its way to Spark. Run the query again.");
  }

  async close(): Promise<void> {
    await Promise.all(this.interrupts);
    // A session named in the connection string is somebody else's to end. An unreachable one expires by itself.
    if (!this.address.sessionId) await this.call("ReleaseSession", {}, { timeoutMs: FAREWELL_MS }).catch(() => {});
    this.channel.close();
  }

  private interrupt(operationId: string): void {
    const request = { interruptType: INTERRUPT_BY_OPERATION_ID, operationId };
    const pending: Promise<unknown> = this.call("Interrupt", request, { timeoutMs: FAREWELL_MS })
      .catch(() => this.orphans.push(operationId))
      .finally(() => this.interrupts.delete(pending));
    this.interrupts.add(pending);
  }

  private call(method: MethodName, request: object, { signal, timeoutMs }: CallOptions): Promise<object> {
    const { path, requestSerialize, responseDeserialize } = this.service[method];
    return new Promise((resolve, reject) => {
      const call = this.channel.makeUnaryRequest(
        path,
        requestSerialize,
        responseDeserialize,
        { ...this.session, ...request },
        this.headers,
        { deadline: Date.now() + (timeoutMs ?? Number.POSITIVE_INFINITY) },
        (error, response) => {
          signal?.removeEventListener("abort", cancel);
          if (response) resolve(response);
          else reject(toSparkError(error, this.address, signal));
        },
      );
      const cancel = (): void => call.cancel();
      if (signal?.aborted) cancel();
      else signal?.addEventListener("abort", cancel);
    });
  }
}
