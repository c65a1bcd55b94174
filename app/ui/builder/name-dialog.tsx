import { type ReactElement, useState } from "react";
import { sameName } from "../../plan/catalog";
import { Field, TextInput } from "../widgets/fields";
import { FormDialog } from "../widgets/form-dialog";

interface NameDialogProps {
  readonly title: string;
  readonly name: string;
  /** Names that are not to be had. */
  readonly taken: readonly string[];
  readonly onRename: (name: string) => void;
  readonly onClose: () => void;
}

export function NameDialog({ title, name, taken, onRename, onClose }: NameDialogProps): ReactElement {
  const [text, setText] = useState(name);
  const wanted = text.trim();
  const isTaken = !sameName(wanted, name) && taken.some((other) => sameName(other, wanted));
  return (
    <FormDialog
      title={title}
      submitLabel="Rename"
      canSubmit={!isTaken && wanted !== ""}
      onSubmit={() => onRename(wanted)}
      onClose={onClose}
    >
      <Field label="Name" hint={isTaken && "That name is taken."}>
        {(id) => <TextInput id={id} value={text} onChange={setText} aria-invalid={isTaken} />}
      </Field>
    </FormDialog>
  );
}
