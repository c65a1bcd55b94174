import type { ReactElement } from "react";
import { Segmented } from "../widgets/fields";
import { Tooltip } from "../widgets/tooltip";
import { ActivityLine } from "./activity-line";
import { chooseEngine, useIsOnSpark, useSpark } from "./engine";
import "./spark.css";

export function EngineSwitch({ address }: { readonly address: string }): ReactElement {
  const isOnSpark = useIsOnSpark();
  const { activity, isConnecting } = useSpark();
  const choices = [
    { value: "browser", label: "Browser", disabled: isConnecting },
    { value: "spark", label: "Spark" },
  ] as const;
  return (
    <>
      {isConnecting && <span className="small muted truncate">Connecting to {address}…</span>}
      {activity && <ActivityLine activity={activity} />}
      <Tooltip text={`Spark at ${address}. Choosing it sends the tables that your queries read there.`}>
        <div>
          <Segmented
            label="Engine"
            value={isOnSpark || isConnecting ? "spark" : "browser"}
            choices={choices}
            onChange={chooseEngine}
          />
        </div>
      </Tooltip>
    </>
  );
}
