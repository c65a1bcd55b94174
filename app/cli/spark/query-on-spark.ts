import type { QueryResult, Session } from "../../database/session";
import { activityText } from "../../spark/activity-text";
import { connectCluster } from "../../spark/connect/connect-cluster";
import { type Activity, SparkRunner } from "../../spark/spark-runner";
import { CLEAR_LINE, printable } from "../terminal";
import { addressOf } from "./address";

function showActivity(activity?: Activity): void {
  if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE + (activity ? printable(activityText(activity)) : ""));
}

/** Runs a script on Spark, over the session's tables and the cluster's, and leaves all its rows in the session. */
export async function queryOnSpark(
  connectionString: string,
  session: Session,
  sql: string,
  signal?: AbortSignal,
): Promise<QueryResult> {
  const cluster = connectCluster(addressOf(connectionString));
  try {
    return await new SparkRunner(session, cluster).run(sql, { signal, onActivity: showActivity });
  } finally {
    showActivity();
    await cluster({ kind: "close" });
  }
}
