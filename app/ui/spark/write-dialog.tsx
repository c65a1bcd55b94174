import { type FormEvent, type ReactElement, useEffect, useId, useRef, useState } from "react";
import type { WriteRequest } from "../../spark/cluster";
import type { Activity } from "../../spark/spark-runner";
import { closeDialog } from "../state/dialog";
import { activeQuery } from "../state/queries";
import { messageOf, reportError, showToast } from "../state/toasts";
import { Button } from "../widgets/button";
import { Dialog } from "../widgets/dialog";
import { Notice, ProgressBar } from "../widgets/feedback";
import { Field, Select } from "../widgets/fields";
import { ActivityLine } from "./activity-line";
import { addClusterSource, sparkRunner } from "./engine";
import { usePlaceFields } from "./place-fields";

const MODES = [
  { value: "create", label: "Stop, and change nothing" },
  { value: "append", label: "Add the rows to it" },
  { value: "overwrite", label: "Replace it" },
] as const;

/** Closing the dialog interrupts a write that is under way. */
export function WriteDialog(): ReactElement {
  const formId = useId();
  const [fields, destination] = usePlaceFields();
  const [mode, setMode] = useState<WriteRequest["mode"]>("create");
  const [state, setState] = useState<{ isBusy?: boolean; activity?: Activity; problem?: string }>({});
  const controller = useRef<AbortController>(undefined);
  useEffect(() => () => controller.current?.abort(), []);
  const place = "table" in destination ? destination.table : destination.path;

  async function write(event: FormEvent): Promise<void> {
    event.preventDefault();
    controller.current = new AbortController();
    setState({ isBusy: true });
    try {
      const onActivity = (activity: Activity): void => setState({ isBusy: true, activity });
      await sparkRunner().write(
        { sql: activeQuery().sql, destination, mode },
        { signal: controller.current.signal, onActivity },
      );
    } catch (error) {
      return setState({ problem: messageOf(error) });
    }
    closeDialog();
    showToast({ tone: "success", message: `The result was written to ${place}.` });
    await addClusterSource(destination).catch(reportError);
  }

  const footer = (
    <>
      <Button onClick={closeDialog}>Cancel</Button>
      <Button type="submit" form={formId} variant={mode === "overwrite" ? "danger" : "primary"} disabled={state.isBusy}>
        Write
      </Button>
    </>
  );
  return (
    <Dialog
      title="Write the result to the cluster"
      description="Spark runs the query and stores every row."
      size="small"
      onClose={closeDialog}
      footer={footer}
    >
      <form id={formId} className="stack" onSubmit={write}>
        {fields}
        <Field
          label="If it exists"
          hint={mode === "overwrite" && place && `Everything now in ${place} will be deleted.`}
        >
          {(id) => <Select id={id} value={mode} choices={MODES} onChange={setMode} />}
        </Field>
      </form>
      {state.activity ? <ActivityLine activity={state.activity} /> : state.isBusy && <ProgressBar label="Writing" />}
      {state.problem && <Notice tone="danger">{state.problem}</Notice>}
    </Dialog>
  );
}
