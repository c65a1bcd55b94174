/** The page's side of running on Spark. Nothing here talks to the relay until the person chooses Spark. */
import * as v from "valibot";
import { create } from "zustand";
import type { Session } from "../../database/session";
import { plainName } from "../../database/table-name";
import { clusterSourceSchema } from "../../spark/cluster";
import type { ClusterSource } from "../../spark/cluster-source";
import { relayCluster } from "../../spark/relay-cluster";
import { type Activity, SparkRunner } from "../../spark/spark-runner";
import { sparkSession } from "../../spark/spark-session";
import { fetchLocal } from "../../workspace/local-server";
import { localSession, useSessions } from "../state/session";
import { switchSession } from "../state/switch-session";
import { freeTableName, refreshTables, useTables } from "../state/tables";
import { reportError } from "../state/toasts";
import { clusterSources } from "./cluster-sources";

/** A database can hold thousands, each a round trip to describe. The others are added by name. */
const MAX_LISTED_TABLES = 30;
const ADDED_KEY = "mortise.cluster-tables";
const addedSchema = v.array(v.tuple([v.string(), clusterSourceSchema]));

export const useSpark = create<{ readonly activity?: Activity; readonly isConnecting: boolean }>(() => ({
  isConnecting: false,
}));

const cluster = relayCluster(fetchLocal);
/** By local session, since a crash replaces that. */
const runners = new WeakMap<Session, SparkRunner>();

export function useIsOnSpark(): boolean {
  return useSessions(({ current, local }) => current !== local);
}

export function sparkRunner(): SparkRunner {
  const local = localSession();
  const runner = runners.get(local) ?? new SparkRunner(local, cluster, clusterSources);
  runners.set(local, runner);
  return runner;
}

export function showActivity(activity?: Activity): void {
  useSpark.setState({ activity });
}

function listedName(source: ClusterSource): string | undefined {
  const isSame = (version: number): boolean => JSON.stringify(clusterSources.get(version)) === JSON.stringify(source);
  return useTables.getState().tables.find(({ kind, version }) => kind === "remote" && isSame(version))?.name;
}

/** What was added by hand, so that a reload brings it back. */
function addedSources(): [string, ClusterSource][] {
  const added = v.safeParse(v.pipe(v.string(), v.parseJson(), addedSchema), sessionStorage.getItem(ADDED_KEY));
  return added.success ? added.output : [];
}

async function attach(wanted: string, source: ClusterSource): Promise<string> {
  const name = listedName(source) ?? freeTableName(wanted);
  await sparkRunner().mirror.attach(name, source);
  await refreshTables();
  return name;
}

/** Lists it, or reads its columns again if it is listed. */
export async function addClusterSource(given: ClusterSource): Promise<void> {
  const source = "table" in given ? { table: await sparkRunner().mirror.withDatabase(given.table) } : given;
  const last =
    "table" in source
      ? source.table.split(".").at(-1)
      : source.path.split("/").findLast((part) => /^[^*]+$/.test(part));
  const name = await attach(plainName(last?.replace(/(?<=.)\.\w+$/, "") ?? "data"), source);
  const others = addedSources().filter(([, other]) => JSON.stringify(other) !== JSON.stringify(source));
  sessionStorage.setItem(ADDED_KEY, JSON.stringify([...others, [name, source]]));
}

async function listClusterTables(): Promise<void> {
  const listed = (await sparkRunner().listClusterTables()).slice(0, MAX_LISTED_TABLES);
  const catalog = listed.map(({ name, table }): [string, ClusterSource] => [name, { table }]);
  for (const [name, source] of [...catalog, ...addedSources()]) {
    if (!listedName(source)) await attach(name, source).catch((error) => reportError(error, `${name} cannot be read`));
  }
}

function closeCluster({ persisted }: PageTransitionEvent): void {
  if (!persisted) cluster({ kind: "close" }).catch(() => {});
}

export async function chooseEngine(engine: "browser" | "spark"): Promise<void> {
  const local = localSession();
  if (engine === "browser") return switchSession(local);
  useSpark.setState({ isConnecting: true });
  addEventListener("pagehide", closeCluster);
  try {
    await listClusterTables();
  } catch (error) {
    return reportError(error, "Queries still run in the browser");
  } finally {
    useSpark.setState({ isConnecting: false });
  }
  await switchSession(sparkSession(local, sparkRunner(), showActivity));
}
