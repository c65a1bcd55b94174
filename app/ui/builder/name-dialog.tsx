import { type FormEvent, type ReactElement, useId, useState } from "react";
import { sameName } from "../../workspace/table-names";
import { Button } from "../widgets/button";
import { Dialog } from "../widgets/dialog";
import { Field, TextInput } from "../widgets/fields";

interface NameDialogProps {
  readonly title: string;
  readonly name: string;
  /** Names that are not to be had. */
  readonly taken: readonly string[];
  readonly onRename: (name: string) => void;
  readonly onClose: () => void;
}

export function NameDialog({ title, name, taken, onRename, onClose }: NameDialogProps): ReactElement {
  const form = useId();
  const [text, setText] = useState(name);
  const wanted = text.trim();
  const isTaken = !sameName(wanted, name) && taken.some((other) => sameName(other, wanted));
  function submit(event: FormEvent): void {
    event.preventDefault();
    onRename(wanted);
    onClose();
  }
  return (
    <Dialog
      title={title}
      size="small"
      onClose={onClose}
      footer={
        <Button variant="primary" type="submit" form={form} disabled={isTaken || wanted === ""}>
          Rename
        </Button>
      }
    >
      <form id={form} onSubmit={submit}>
        <Field label="Name" hint={isTaken && "That name is taken."}>
          {(id) => <TextInput id={id} value={text} onChange={setText} aria-invalid={isTaken} />}
        </Field>
      </form>
    </Dialog>
  );
}
