import { type ReactElement, useState } from "react";
import { COMMON_ENCODINGS, type Detected, type LoadOptions } from "../../formats/load-options";
import { Field, Select, TextInput } from "../widgets/fields";

const DETECT = "detect";
const ENCODINGS = Object.fromEntries(COMMON_ENCODINGS.map((encoding) => [encoding, encoding]));
const SEPARATORS = { ",": "Comma", ";": "Semicolon", "\t": "Tab", "|": "Pipe", " ": "Space", ":": "Colon" };
const QUOTES = { '"': 'Double "', "'": "Single '", "": "None" };
const ESCAPES = { double: 'Doubled ""', backslash: 'Backslash \\"' };

interface OptionSelectProps<T extends string> {
  readonly label: string;
  readonly names: Readonly<Record<T, string>>;
  readonly chosen?: T;
  readonly detected?: T;
  readonly onChange: (value: T | undefined) => void;
}

function OptionSelect<T extends string>({
  label,
  names,
  chosen,
  detected,
  onChange,
}: OptionSelectProps<T>): ReactElement {
  const automatic = chosen === undefined && detected !== undefined ? `Auto: ${names[detected] ?? detected}` : "Auto";
  const all = chosen === undefined ? names : { ...names, [chosen]: names[chosen] ?? chosen };
  const choices = Object.entries<string>(all).map(([value, name]) => ({ value, label: name }));
  return (
    <Field label={label}>
      {(id) => (
        <Select
          id={id}
          value={chosen ?? DETECT}
          choices={[{ value: DETECT, label: automatic }, ...choices]}
          onChange={(value) => onChange(value === DETECT ? undefined : (value as T))}
        />
      )}
    </Field>
  );
}

interface FileOptionsProps {
  readonly options: LoadOptions;
  /** Unknown for a file that could not be read, which is then taken for text. */
  readonly detected?: Detected;
  readonly onChange: (changes: LoadOptions) => void;
}

function parseMarkers(text: string): string[] | undefined {
  return text.trim() === "" ? undefined : text.split(",").flatMap((marker) => marker.trim() || []);
}

/** The options that concern the whole file. One that can change the columns' names clears their options. */
export function FileOptions({ options, detected, onChange }: FileOptionsProps): ReactElement {
  const { format = "csv", csv, parts = [] } = detected ?? {};
  const [markers, setMarkers] = useState("");
  // What was typed stays as it is, for as long as it means the option.
  const markerText =
    String(parseMarkers(markers)) === String(options.nullMarkers) ? markers : (options.nullMarkers?.join(", ") ?? "");
  return (
    <div className="import-options">
      {parts.length > 1 && (
        <Field label={format === "xlsx" ? "Sheet" : "File in the archive"}>
          {(id) => (
            <Select
              id={id}
              value={options.part ?? detected?.part ?? ""}
              choices={parts.map((part) => ({ value: part, label: part }))}
              onChange={(part) => onChange({ part, columns: undefined })}
            />
          )}
        </Field>
      )}
      {(format === "csv" || format === "json") && (
        <OptionSelect
          label="Encoding"
          names={ENCODINGS}
          chosen={options.encoding}
          detected={detected?.encoding}
          onChange={(encoding) => onChange({ encoding, columns: undefined })}
        />
      )}
      {format === "csv" && (
        <>
          <OptionSelect<string>
            label="Separator"
            names={SEPARATORS}
            chosen={options.separator}
            detected={csv?.separator}
            onChange={(separator) => onChange({ separator, columns: undefined })}
          />
          <OptionSelect
            label="Quote"
            names={QUOTES}
            chosen={options.quote}
            detected={csv?.quote}
            onChange={(quote) => onChange({ quote })}
          />
          <OptionSelect
            label="Quote inside quotes"
            names={ESCAPES}
            chosen={options.escape}
            detected={csv?.escape}
            onChange={(style) => onChange({ escape: style })}
          />
        </>
      )}
      {(format === "csv" || format === "xlsx") && (
        <>
          <Field label="Header row" hint="0 for none">
            {(id) => (
              <TextInput
                id={id}
                type="number"
                min={0}
                placeholder={csv ? `Auto: ${csv.headerRow}` : "Auto"}
                value={options.headerRow ?? ""}
                onChange={(text) => onChange({ headerRow: text === "" ? undefined : Number(text), columns: undefined })}
              />
            )}
          </Field>
          <Field label="Null markers" hint="Separated by commas">
            {(id) => (
              <TextInput
                id={id}
                placeholder="Auto: NA, N/A…"
                value={markerText}
                onChange={(text) => {
                  setMarkers(text);
                  onChange({ nullMarkers: parseMarkers(text) });
                }}
              />
            )}
          </Field>
        </>
      )}
    </div>
  );
}
