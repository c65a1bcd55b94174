import { type ChildProcess, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, openSync, readFileSync, rmSync } from "node:fs";
import { type AddressInfo, connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { installSpark } from "./installation";

export type Settings = Readonly<Record<string, string>>;

export const LOOPBACK_SETTINGS: Settings = {
  "spark.driver.bindAddress": "127.0.0.1",
  "spark.driver.host": "127.0.0.1",
  "spark.connect.grpc.binding.address": "127.0.0.1",
  "spark.ui.enabled": "false",
  "spark.ui.showConsoleProgress": "false",
  "spark.sql.catalogImplementation": "in-memory",
  "spark.log.level": "ERROR",
};

/** A tiny query spends its time on planning, compiling and scheduling, so these turn off what only pays at scale. */
export const TINY_QUERY_SETTINGS: Settings = {
  "spark.master": "local[2]",
  "spark.driver.memory": "3g",
  "spark.driver.extraJavaOptions": "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:ReservedCodeCacheSize=256m -Xmn512m",
  "spark.sql.shuffle.partitions": "1",
  "spark.sql.leafNodeDefaultParallelism": "1",
  "spark.sql.adaptive.enabled": "false",
  "spark.sql.codegen.wholeStage": "false",
  "spark.sql.codegen.factoryMode": "NO_CODEGEN",
  "spark.sql.ui.explainMode": "simple",
  "spark.sql.ui.retainedExecutions": "10",
  "spark.ui.retainedJobs": "10",
  "spark.ui.retainedStages": "10",
  "spark.buffer.pageSize": "256k",
  "spark.broadcast.compress": "false",
  "spark.shuffle.compress": "false",
  "spark.connect.progress.reportInterval": "200ms",
};

const START_TIMEOUT_MS = 240_000;

export interface SparkServer {
  /** A connection string. */
  readonly url: string;
  stop(): Promise<void>;
}

export function settingArguments(settings: Settings): string[] {
  return Object.entries(settings).flatMap(([key, value]) => ["--conf", `${key}=${value}`]);
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await new Promise((closed) => server.close(closed));
  return port;
}

function isListening(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(port, "127.0.0.1", () => {
      socket.destroy();
      resolve(true);
    });
    socket.on("error", () => resolve(false));
  });
}

function isRunning(child: ChildProcess): boolean {
  return child.exitCode === null && child.signalCode === null;
}

/** Runs a launcher in a scratch folder until it listens on `port`. Gives the function that stops it and cleans up. */
export async function startDaemon(launcher: string, args: string[], port: number): Promise<() => Promise<void>> {
  const spark = installSpark();
  if (await isListening(port)) throw new Error(`Port ${port} is in use.`);
  const folder = mkdtempSync(join(tmpdir(), "mortise-spark-"));
  const logPath = join(folder, "log");
  const log = openSync(logPath, "w");
  const env = { ...spark.env, SPARK_LOCAL_DIRS: folder, SPARK_WORKER_DIR: folder, SPARK_SCALA_VERSION: "2.13" };
  const child = spawn(spark.launcher(launcher), args, { cwd: folder, env, stdio: ["ignore", log, log] });
  const stop = async (): Promise<void> => {
    if (isRunning(child) && child.kill()) await once(child, "exit");
    rmSync(folder, { recursive: true, force: true });
  };
  const deadline = Date.now() + START_TIMEOUT_MS;
  while (!(await isListening(port))) {
    if (!isRunning(child) || Date.now() > deadline) {
      const output = readFileSync(logPath, "utf8");
      await stop();
      throw new Error(`Spark did not start:\n${output.slice(-4000)}`);
    }
    await sleep(250);
  }
  return stop;
}

/** Starts a real Spark Connect server on loopback. */
export async function startSpark(port?: number, settings: Settings = TINY_QUERY_SETTINGS): Promise<SparkServer> {
  const boundPort = port ?? (await freePort());
  const all = { ...LOOPBACK_SETTINGS, ...settings, "spark.connect.grpc.binding.port": String(boundPort) };
  const args = ["--class", "org.apache.spark.sql.connect.service.SparkConnectServer", ...settingArguments(all)];
  return { url: `sc://127.0.0.1:${boundPort}`, stop: await startDaemon("spark-submit", args, boundPort) };
}

/** The server that MORTISE_TEST_SPARK names, which is left running, or else a new one that asks for a token. */
export async function findOrStartSpark(): Promise<SparkServer> {
  const url = process.env.MORTISE_TEST_SPARK;
  if (url) return { url, stop: async () => {} };
  const token = randomUUID();
  const server = await startSpark(undefined, { ...TINY_QUERY_SETTINGS, "spark.connect.authenticate.token": token });
  return { ...server, url: `${server.url}/;token=${token}` };
}
