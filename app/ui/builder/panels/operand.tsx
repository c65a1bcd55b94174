import { Columns3 } from "lucide-react";
import { type ReactElement, useState } from "react";
import type { Expression } from "../../../sql/ast";
import { IconButton } from "../../widgets/button";
import type { Card } from "../model/design";
import { literalText } from "../model/typed-values";
import { CommitInput, type ValueChoice, ValueSelect } from "./controls";

interface OperandProps {
  readonly label: string;
  readonly placeholder: string;
  readonly value?: Expression;
  readonly choices: readonly ValueChoice[];
  readonly cards: readonly Card[];
  /** Whether it begins as a list of columns while it has no value. */
  readonly prefersColumn?: boolean;
  readonly onColumn: (column: Expression) => void;
  readonly onText: (text: string) => void;
}

/** A typed value or, at the press of a button, another column. */
export function Operand({
  label,
  placeholder,
  value,
  choices,
  cards,
  prefersColumn = false,
  onColumn,
  onText,
}: OperandProps): ReactElement {
  const text = value && literalText(value);
  const holdsColumn = value ? text === undefined : prefersColumn;
  // The switch holds only until the value is of the other sort too.
  const [switchedFrom, setSwitchedFrom] = useState<boolean>();
  if (switchedFrom !== undefined && switchedFrom !== holdsColumn) setSwitchedFrom(undefined);
  const showsColumn = switchedFrom === holdsColumn ? !holdsColumn : holdsColumn;
  return (
    <div className="operand grow">
      {showsColumn ? (
        <ValueSelect
          label="Other column"
          value={holdsColumn ? value : undefined}
          choices={choices}
          cards={cards}
          onChange={onColumn}
        />
      ) : (
        <CommitInput aria-label={label} placeholder={placeholder} value={text ?? ""} onCommit={onText} />
      )}
      <IconButton
        icon={Columns3}
        size="small"
        label="Use a column instead of a typed value"
        aria-pressed={showsColumn}
        onClick={() => setSwitchedFrom(switchedFrom === undefined ? holdsColumn : undefined)}
      />
    </div>
  );
}
