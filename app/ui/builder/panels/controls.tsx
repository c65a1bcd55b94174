/** The small controls that the panels share. */
import { X } from "lucide-react";
import { type ComponentProps, type ReactElement, type ReactNode, useState } from "react";
import type { Expression } from "../../../sql/ast";
import { messageOf } from "../../state/toasts";
import { IconButton } from "../../widgets/button";
import { Select, TextInput } from "../../widgets/fields";
import type { Card, Output } from "../model/design";
import { columnAt, textOf } from "../model/expressions";
import { formulaText } from "../model/formulas";
import { cardLabel } from "../model/names";
import { nestedFields, outputName } from "../model/scope";

export interface ValueChoice {
  readonly expression: Expression;
  readonly label: string;
}

/** The cards' columns, with the table's name where there are several. */
export function columnChoices(cards: readonly Card[]): ValueChoice[] {
  return cards.flatMap((card) => {
    const table = cards.length > 1 ? ` · ${cardLabel(card, cards)}` : "";
    return nestedFields(card.table.fields).map(({ path }) => ({
      expression: columnAt({ alias: card.alias, path }),
      label: path.join(".") + table,
    }));
  });
}

export function computedChoices(outputs: readonly Output[]): ValueChoice[] {
  const computed = outputs.filter(({ expression }) => expression.kind !== "column");
  return computed.map((output) => ({ expression: output.expression, label: outputName(output) }));
}

interface ValueSelectProps {
  readonly label: string;
  /** Without a value, the list shows its label as a prompt. */
  readonly value?: Expression;
  readonly choices: readonly ValueChoice[];
  readonly cards: readonly Card[];
  readonly onChange: (value: Expression) => void;
}

export function ValueSelect({ label, value, choices, cards, onChange }: ValueSelectProps): ReactElement {
  const byText = new Map(choices.toReversed().map((choice) => [textOf(choice.expression), choice]));
  const text = value ? textOf(value) : "";
  const listed = choices.filter((choice) => byText.get(textOf(choice.expression)) === choice);
  const options = listed.map((choice) => ({ value: textOf(choice.expression), label: choice.label }));
  if (!byText.has(text)) options.unshift({ value: text, label: value ? formulaText(value, cards) : `${label}…` });
  function choose(chosen: string): void {
    const choice = byText.get(chosen);
    if (choice) onChange(choice.expression);
  }
  return (
    <Select
      className={value ? "grow" : "grow prompt"}
      aria-label={label}
      value={text}
      choices={options}
      onChange={choose}
    />
  );
}

interface CommitInputProps extends Omit<ComponentProps<typeof TextInput>, "value" | "onChange"> {
  readonly value: string;
  /** Throws to keep the text in the box, with the error's message under it. */
  readonly onCommit: (text: string) => void;
}

/** A text box whose text counts once Enter is pressed or the focus leaves, so that half a word runs no query. */
export function CommitInput({ value, onCommit, className = "", ...rest }: CommitInputProps): ReactElement {
  const [draft, setDraft] = useState<{ readonly text: string; readonly of: string; readonly mistake?: string }>();
  const current = draft?.of === value ? draft : undefined;
  function commit(): void {
    if (!current) return;
    try {
      if (current.text !== value) onCommit(current.text);
      setDraft(undefined);
    } catch (error) {
      setDraft({ ...current, mistake: messageOf(error) });
    }
  }
  return (
    <div className={`commit-input grow ${className}`}>
      <TextInput
        value={current?.text ?? value}
        aria-invalid={current?.mistake !== undefined}
        onChange={(text) => setDraft({ text, of: value })}
        onBlur={commit}
        onKeyDown={({ key }) => (key === "Enter" ? commit() : key === "Escape" && setDraft(undefined))}
        {...rest}
      />
      {current?.mistake && (
        <p className="mistake small" role="alert">
          {current.mistake}
        </p>
      )}
    </div>
  );
}

/** Hands the focus to the panel, since the button goes with what it removes. */
export function RemoveButton({
  label,
  onRemove,
}: {
  readonly label: string;
  readonly onRemove: () => void;
}): ReactElement {
  return (
    <IconButton
      icon={X}
      size="small"
      label={label}
      onClick={({ currentTarget }) => {
        currentTarget.closest<HTMLElement>(".panel-section")?.focus({ preventScroll: true });
        onRemove();
      }}
    />
  );
}

interface SectionProps {
  readonly title: string;
  readonly action?: ReactNode;
  readonly children: ReactNode;
}

export function Section({ title, action, children }: SectionProps): ReactElement {
  return (
    <fieldset className="panel-section" aria-label={title} tabIndex={-1}>
      <div className="row">
        <h3 className="section-title grow truncate">{title}</h3>
        {action}
      </div>
      {children}
    </fieldset>
  );
}
