import type { ReactElement } from "react";
import { activityText } from "../../spark/activity-text";
import type { Activity } from "../../spark/spark-runner";
import { ProgressBar } from "../widgets/feedback";

function fractionOf(activity: Activity): number | undefined {
  if (activity.kind === "tasks") return activity.done / activity.total;
  return activity.kind === "upload" ? activity.fraction : undefined;
}

export function ActivityLine({ activity }: { readonly activity: Activity }): ReactElement {
  return (
    <div className="spark-activity row">
      <span className="small muted numeric truncate">{activityText(activity)}</span>
      <ProgressBar label="Progress on Spark" fraction={fractionOf(activity)} />
    </div>
  );
}
