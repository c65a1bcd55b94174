import { type FormEvent, type ReactElement, type ReactNode, useId, useRef, useState } from "react";
import { messageOf } from "../state/toasts";
import { Button } from "./button";
import { Dialog } from "./dialog";
import { Notice, ProgressBar } from "./feedback";

interface FormDialogProps {
  readonly title: string;
  readonly description?: string;
  readonly submitLabel: string;
  readonly canSubmit?: boolean;
  /** The dialog closes when this is done, or stays and shows why it failed. */
  readonly onSubmit: () => unknown;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

export function FormDialog({
  submitLabel,
  canSubmit = true,
  onSubmit,
  children,
  ...dialog
}: FormDialogProps): ReactElement {
  const formId = useId();
  const form = useRef<HTMLFormElement>(null);
  const [state, setState] = useState<{ readonly isBusy?: boolean; readonly problem?: string }>({});

  async function submit(event: FormEvent): Promise<void> {
    event.preventDefault();
    setState({ isBusy: true });
    try {
      await onSubmit();
      // The person may have closed this dialog meanwhile, and opened another.
      if (form.current) dialog.onClose();
    } catch (error) {
      setState({ problem: messageOf(error) });
    }
  }

  const footer = (
    <Button type="submit" form={formId} variant="primary" disabled={!canSubmit || state.isBusy}>
      {submitLabel}
    </Button>
  );
  return (
    <Dialog size="small" footer={footer} {...dialog}>
      <form ref={form} id={formId} className="stack" onSubmit={submit}>
        {children}
      </form>
      {state.isBusy && <ProgressBar label={dialog.title} />}
      {state.problem && <Notice tone="danger">{state.problem}</Notice>}
    </Dialog>
  );
}
