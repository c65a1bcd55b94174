/** All that Mortise asks of a Spark session. The command line asks over gRPC, and the page through the relay. */
import * as v from "valibot";
import type { Field } from "../columns/types";
import { CLUSTER_FORMATS } from "./cluster-source";

const name = v.pipe(v.string(), v.nonEmpty());
export const clusterSourceSchema = v.union([
  v.strictObject({ table: name }),
  v.strictObject({ path: name, format: v.picklist(CLUSTER_FORMATS) }),
]);

export const clusterRequestSchema = v.variant("kind", [
  v.object({ kind: v.literal("open") }),
  /** Keeps the call's bytes, an Arrow stream, as one chunk of a table. */
  v.object({ kind: v.literal("store") }),
  /** Makes a temporary view of stored chunks, or of the call's bytes if there are none. */
  v.object({ kind: v.literal("upload"), name, schema: v.string(), hashes: v.array(v.string()) }),
  /** Makes a temporary view of rows on the cluster. */
  v.object({ kind: v.literal("attach"), name, source: clusterSourceSchema }),
  v.object({ kind: v.literal("forget"), name }),
  v.object({ kind: v.literal("describe"), sql: v.string() }),
  /** Gives its rows with the columns named by `heldColumnName`. */
  v.object({ kind: v.literal("query"), sql: v.string(), limit: v.optional(v.pipe(v.number(), v.integer())) }),
  /** Runs a statement that is no query. */
  v.object({ kind: v.literal("command"), sql: v.string() }),
  v.object({
    kind: v.literal("write"),
    sql: v.string(),
    destination: clusterSourceSchema,
    mode: v.picklist(["create", "append", "overwrite"]),
  }),
  v.object({ kind: v.literal("close") }),
]);

export type ClusterRequest = v.InferOutput<typeof clusterRequestSchema>;
export type WriteRequest = Extract<ClusterRequest, { kind: "write" }>;

export interface ClusterReply {
  /** Of `store`, the chunk's hash. Of `open`, a text that changes when Spark has lost the session's views. */
  readonly id?: string;
  readonly fields?: readonly Field[];
}

export interface TaskCount {
  readonly done: number;
  readonly total: number;
}

export interface ClusterCall {
  readonly bytes?: Uint8Array;
  readonly signal?: AbortSignal;
  readonly onTasks?: (tasks: TaskCount) => void;
  /** `stream` is a whole Arrow stream. */
  readonly onRows?: (stream: Uint8Array, rowCount: number) => void;
}

export type Cluster = (request: ClusterRequest, call?: ClusterCall) => Promise<ClusterReply>;
