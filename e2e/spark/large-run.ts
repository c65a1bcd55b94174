// Joins and groups more than 4 GiB on a master with two worker processes, all on loopback. See docs/spark.md.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, statfsSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { quoteString } from "../../app/sql/quote";
import { CLI } from "../support/command-line";
import { freePort, startDaemon, startSpark } from "./server";

const ORDER_COUNT = 60_000_000;
const CUSTOMER_COUNT = 1_000_000;
const REGION_COUNT = 10;
const GIB = 2 ** 30;

async function startNode(
  role: "master.Master" | "worker.Worker",
  args: string[],
): Promise<{ port: number; stop: () => Promise<void> }> {
  const [port, uiPort] = [await freePort(), await freePort()];
  const options = ["-Dspark.master.rest.enabled=false", `org.apache.spark.deploy.${role}`, "--host", "127.0.0.1"];
  return {
    port,
    stop: await startDaemon(
      "spark-class",
      [...options, "--port", `${port}`, "--webui-port", `${uiPort}`, ...args],
      port,
    ),
  };
}

function query(url: string, sql: string): string {
  return execFileSync(process.execPath, [CLI, "query", sql, "--spark", url, "--format", "csv"], {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
  });
}

/** Computed without Spark, from the rule that makes the rows. */
function expectedCsv(): string {
  const totals = new Array<number>(REGION_COUNT).fill(0);
  for (let id = 0; id < ORDER_COUNT; id++) totals[((id * 7919) % CUSTOMER_COUNT) % REGION_COUNT] += id % 997;
  const count = ORDER_COUNT / REGION_COUNT;
  return [
    "region,orders,total,characters",
    ...totals.map((total, region) => `${region},${count},${total},${count * 64}`),
  ].join("\n");
}

function joinAndGroup(url: string, folder: string): void {
  const path = join(folder, "orders");
  query(
    url,
    `INSERT OVERWRITE DIRECTORY ${quoteString(path)} USING parquet OPTIONS (compression 'none')
    SELECT id, id * 7919 % ${CUSTOMER_COUNT} AS customer, id % 997 AS amount, lpad(id, 64, 'x') AS reference
    FROM range(0, ${ORDER_COUNT}, 1, 16)`,
  );
  const bytes = readdirSync(path).reduce((sum, name) => sum + statSync(join(path, name)).size, 0);
  console.log(`${ORDER_COUNT} orders, ${(bytes / GIB).toFixed(2)} GiB of Parquet`);
  if (bytes <= 4 * GIB) throw new Error("The data is not larger than 4 GiB.");
  const started = Date.now();
  const csv = query(
    url,
    `SELECT /*+ SHUFFLE_HASH(c) */ c.region, count(*) AS orders, sum(o.amount) AS total, sum(length(o.reference)) AS characters
    FROM parquet.\`${path}\` o JOIN (SELECT id, id % ${REGION_COUNT} AS region FROM range(${CUSTOMER_COUNT})) c ON o.customer = c.id
    GROUP BY c.region ORDER BY c.region`,
  );
  console.log(`${csv}The join took ${Math.round((Date.now() - started) / 1000)} s.`);
  if (csv.replaceAll("\r", "").trim() !== expectedCsv()) throw new Error(`The answer should be:\n${expectedCsv()}`);
  console.log("The answer is right.");
}

const { bavail, bsize } = statfsSync(tmpdir());
if (bavail * bsize < 12 * GIB) throw new Error(`This needs 12 GiB free in ${tmpdir()}.`);
const folder = mkdtempSync(join(tmpdir(), "mortise-large-"));
const running: { stop(): Promise<void> }[] = [];
try {
  const master = await startNode("master.Master", []);
  running.push(master);
  const masterUrl = `spark://127.0.0.1:${master.port}`;
  for (let worker = 0; worker < 2; worker++)
    running.push(await startNode("worker.Worker", ["--cores", "1", "--memory", "2g", masterUrl]));
  const server = await startSpark(undefined, {
    "spark.master": masterUrl,
    "spark.executor.memory": "2g",
    "spark.sql.shuffle.partitions": "16",
    // No job starts until both workers have an executor.
    "spark.cores.max": "2",
    "spark.scheduler.minRegisteredResourcesRatio": "1",
    "spark.scheduler.maxRegisteredResourcesWaitingTime": "1h",
  });
  running.push(server);
  joinAndGroup(server.url, folder);
} finally {
  for (const each of running.reverse()) await each.stop();
  rmSync(folder, { recursive: true });
}
