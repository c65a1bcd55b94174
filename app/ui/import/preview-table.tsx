import { type ReactElement, useId, useState } from "react";
import { isNested, STRING, typeName } from "../../columns/types";
import {
  COLUMN_TYPES,
  type ColumnOptions,
  type Detected,
  type DetectedColumn,
  type LoadOptions,
  NUMBER_FORMATS,
} from "../../formats/load-options";
import type { FilePreview } from "../../formats/preview";
import { formatCount } from "../../wording";
import { CellValue } from "../grid/cell-value";
import { Select, TextInput } from "../widgets/fields";

const SHOWN_ROWS = 20;
const SHOWN_COLUMNS = 40;
const TYPES = [...COLUMN_TYPES, "DECIMAL(18,2)", "DECIMAL(38,10)"];
const DATE_FORMATS = ["d/M/yyyy", "M/d/yyyy", "d.M.yyyy", "yyyy/M/d", "yyyyMMdd", "d MMM yyyy", "MMM d, yyyy"];

function usualFormats(type: string): readonly string[] {
  if (/^(INT|BIGINT|DOUBLE|DECIMAL)/.test(type)) return NUMBER_FORMATS;
  if (type === "TIMESTAMP") return DATE_FORMATS.map((format) => `${format} H:mm:ss`);
  return type === "DATE" ? DATE_FORMATS : [];
}

interface ColumnHeadProps {
  readonly column: DetectedColumn;
  readonly options: ColumnOptions;
  readonly onChange: (options: ColumnOptions) => void;
}

function ColumnHead({ column, options, onChange }: ColumnHeadProps): ReactElement {
  const listId = useId();
  const { name } = column;
  const type = options.type?.toUpperCase() ?? typeName(column.type);
  const formats = usualFormats(type);
  return (
    <th scope="col">
      <span className="truncate">{name}</span>
      <Select
        aria-label={`Type of ${name}`}
        disabled={isNested(column.type)}
        value={options.type ?? ""}
        choices={[
          { value: "", label: options.type ? "Auto" : `Auto: ${type}` },
          ...[...new Set([...TYPES, options.type ?? TYPES[0]])].map((value) => ({ value, label: value })),
        ]}
        onChange={(chosen) => onChange({ type: chosen || undefined })}
      />
      {(formats.length > 0 || options.format) && (
        <TextInput
          aria-label={`Format of ${name}`}
          list={listId}
          placeholder={column.format ?? "Format"}
          value={options.format ?? ""}
          onChange={(format) => onChange({ ...options, format: format || undefined })}
        />
      )}
      <datalist id={listId}>
        {formats.map((format) => (
          <option key={format} value={format} />
        ))}
      </datalist>
    </th>
  );
}

interface PreviewTableProps {
  /** Absent while the options do not fit the file. The columns stay, so that they can be put right. */
  readonly preview?: FilePreview;
  readonly detected: Detected;
  readonly options: LoadOptions;
  readonly onChange: (column: string, options: ColumnOptions) => void;
}

export function PreviewTable({ preview, detected, options, onChange }: PreviewTableProps): ReactElement {
  const [search, setSearch] = useState("");
  const columns = detected.columns
    .map((column, index) => ({ column, index }))
    .filter(({ column }) => column.name.toLowerCase().includes(search.toLowerCase()))
    .slice(0, SHOWN_COLUMNS);
  return (
    <>
      {detected.columns.length > SHOWN_COLUMNS && (
        <div className="row">
          <TextInput
            type="search"
            aria-label="Find a column"
            placeholder="Find a column"
            value={search}
            onChange={setSearch}
          />
          <span className="small muted">
            {columns.length} of {formatCount(detected.columns.length)} columns
          </span>
        </div>
      )}
      <section className="import-preview" aria-label="Preview">
        <table>
          <thead>
            <tr>
              {columns.map(({ column }) => (
                <ColumnHead
                  key={column.name}
                  column={column}
                  options={options.columns?.[column.name] ?? {}}
                  onChange={(chosen) => onChange(column.name, chosen)}
                />
              ))}
            </tr>
          </thead>
          <tbody>
            {preview?.rows.slice(0, SHOWN_ROWS).map((row, rowIndex) => (
              <tr key={rowIndex}>
                {columns.map(({ column, index }) => (
                  <td key={column.name} data-type={column.type.kind}>
                    <CellValue value={row[index] ?? null} type={STRING} />
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
    </>
  );
}
