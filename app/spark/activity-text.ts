import { formatCount } from "../wording";
import type { Activity } from "./spark-runner";

export function activityText(activity: Activity): string {
  switch (activity.kind) {
    case "upload":
      return `Sending ${activity.table} to Spark: ${Math.round(activity.fraction * 100)}%`;
    case "tasks":
      return `Spark has done ${formatCount(activity.done)} of ${formatCount(activity.total)} tasks`;
    case "rows":
      return `Fetching rows: ${formatCount(activity.rowCount)}`;
  }
}
