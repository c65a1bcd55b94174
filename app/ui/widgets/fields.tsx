import { ToggleGroup } from "radix-ui";
import { type ComponentProps, type ReactElement, type ReactNode, useId } from "react";
import "./fields.css";

export interface Choice<T extends string> {
  readonly value: T;
  readonly label: string;
  readonly disabled?: boolean;
}

interface FieldProps {
  readonly label: string;
  readonly hint?: ReactNode;
  /** Makes the control, given the id that ties it to the label. */
  readonly children: (id: string) => ReactNode;
}

/** A label above a control. A control without one needs an `aria-label`. */
export function Field({ label, hint, children }: FieldProps): ReactElement {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {children(id)}
      {hint && <p className="field-hint">{hint}</p>}
    </div>
  );
}

interface TextInputProps extends Omit<ComponentProps<"input">, "onChange"> {
  readonly onChange?: (text: string) => void;
}

export function TextInput({ onChange, className = "", ...rest }: TextInputProps): ReactElement {
  return (
    <input
      className={`input ${className}`}
      autoComplete="off"
      spellCheck={false}
      onChange={(event) => onChange?.(event.target.value)}
      {...rest}
    />
  );
}

interface SelectProps<T extends string> extends Omit<ComponentProps<"select">, "onChange" | "value"> {
  readonly value: T;
  readonly choices: readonly Choice<T>[];
  readonly onChange: (value: T) => void;
}

/** The browser's own list: it takes typing, touch and a thousand columns well. */
export function Select<T extends string>({ choices, onChange, className = "", ...rest }: SelectProps<T>): ReactElement {
  return (
    <select className={`input select ${className}`} onChange={(event) => onChange(event.target.value as T)} {...rest}>
      {choices.map(({ value, label, disabled }) => (
        <option key={value} value={value} disabled={disabled}>
          {label}
        </option>
      ))}
    </select>
  );
}

interface CheckboxProps extends Omit<ComponentProps<"input">, "onChange"> {
  readonly onChange: (checked: boolean) => void;
}

export function Checkbox({ onChange, children, className = "", ...rest }: CheckboxProps): ReactElement {
  return (
    <label className={`checkbox ${className}`}>
      <input type="checkbox" onChange={(event) => onChange(event.target.checked)} {...rest} />
      {children}
    </label>
  );
}

interface SegmentedProps<T extends string> {
  readonly label: string;
  readonly value: T;
  readonly choices: readonly Choice<T>[];
  readonly onChange: (value: T) => void;
}

/** One of a few choices, all in view. Each has the role `radio`. */
export function Segmented<T extends string>({ label, value, choices, onChange }: SegmentedProps<T>): ReactElement {
  return (
    <ToggleGroup.Root
      type="single"
      className="segmented"
      aria-label={label}
      value={value}
      onValueChange={(chosen) => chosen && onChange(chosen as T)}
    >
      {choices.map((choice) => (
        <ToggleGroup.Item key={choice.value} className="segment" value={choice.value} disabled={choice.disabled}>
          {choice.label}
        </ToggleGroup.Item>
      ))}
    </ToggleGroup.Root>
  );
}
