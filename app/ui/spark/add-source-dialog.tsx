import { type FormEvent, type ReactElement, useId, useState } from "react";
import { closeDialog } from "../state/dialog";
import { messageOf } from "../state/toasts";
import { Button } from "../widgets/button";
import { Dialog } from "../widgets/dialog";
import { Notice, ProgressBar } from "../widgets/feedback";
import { addClusterSource } from "./engine";
import { usePlaceFields } from "./place-fields";

export function AddSourceDialog(): ReactElement {
  const formId = useId();
  const [fields, source] = usePlaceFields();
  const [state, setState] = useState<{ isBusy?: boolean; problem?: string }>({});

  function add(event: FormEvent): void {
    event.preventDefault();
    setState({ isBusy: true });
    addClusterSource(source).then(closeDialog, (error) => setState({ problem: messageOf(error) }));
  }

  return (
    <Dialog
      title="Add from the cluster"
      description="Only the names and types of its columns are fetched. Its rows stay on the cluster and are joined there."
      size="small"
      onClose={closeDialog}
      footer={
        <Button type="submit" form={formId} variant="primary" disabled={state.isBusy}>
          Add
        </Button>
      }
    >
      <form id={formId} className="stack" onSubmit={add}>
        {fields}
      </form>
      {state.isBusy && <ProgressBar label="Reading its columns" />}
      {state.problem && <Notice tone="danger">{state.problem}</Notice>}
    </Dialog>
  );
}
