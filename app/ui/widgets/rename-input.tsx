import type { KeyboardEvent, ReactElement } from "react";
import { TextInput } from "./fields";

interface RenameInputProps {
  readonly label: string;
  readonly name: string;
  /** Gets the old name after Escape, or if the text is blank. */
  readonly onDone: (name: string) => void;
}

export function RenameInput({ label, name, onDone }: RenameInputProps): ReactElement {
  function onKeyDown({ key, currentTarget }: KeyboardEvent<HTMLInputElement>): void {
    if (key === "Escape") currentTarget.value = name;
    if (key === "Escape" || key === "Enter") currentTarget.blur();
  }
  return (
    <TextInput
      autoFocus
      aria-label={label}
      defaultValue={name}
      onFocus={({ target }) => target.select()}
      onBlur={({ target }) => onDone(target.value.trim() || name)}
      onKeyDown={onKeyDown}
    />
  );
}
