import type { Activity } from "./spark-runner";

export function activityText(activity: Activity): string {
  switch (activity.kind) {
    case "upload":
      return `Sending ${activity.table} to Spark: ${Math.round(activity.fraction * 100)}%`;
    case "tasks":
      return `Spark has done ${activity.done.toLocaleString("en")} of ${activity.total.toLocaleString("en")} tasks`;
    case "rows":
      return `Fetching rows: ${activity.rowCount.toLocaleString("en")}`;
  }
}
