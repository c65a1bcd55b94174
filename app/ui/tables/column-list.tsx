import { Toolbar } from "radix-ui";
import { type CSSProperties, type ReactElement, useState } from "react";
import { type Field, isNested, typeName } from "../../columns/types";
import { quoteName } from "../../sql/quote";
import { formatCount } from "../../wording";
import { ColumnProfile } from "../shell/parts";
import { Popover } from "../widgets/popover";
import { TypeIcon } from "../widgets/type-icon";

const COLUMNS_AT_A_TIME = 40;

interface ListedField extends Field {
  /** The names from the column down to this field. */
  readonly path: readonly string[];
}

function withNestedFields(fields: readonly Field[], parent: readonly string[] = []): ListedField[] {
  return fields.flatMap(({ name, type }) => {
    const path = [...parent, name];
    return [{ name, type, path }, ...(type.kind === "struct" ? withNestedFields(type.fields, path) : [])];
  });
}

function ColumnItem({ field, tableName }: { readonly field: ListedField; readonly tableName: string }): ReactElement {
  const { name, type, path } = field;
  const sql = `SELECT ${path.map(quoteName).join(".")} FROM ${quoteName(tableName)}`;
  const trigger = (
    <Toolbar.Button
      className="column-item"
      role="treeitem"
      aria-level={path.length}
      aria-expanded={undefined}
      style={{ "--depth": path.length } as CSSProperties}
    >
      <TypeIcon type={type} />
      <span className="grow truncate">{name}</span>
      <span className="column-type">{isNested(type) ? type.kind.toUpperCase() : typeName(type)}</span>
    </Toolbar.Button>
  );
  return (
    <Popover label={`Column ${name}`} side="right" trigger={trigger}>
      <div className="column-summary stack">
        <p>
          <strong>{path.join(".")}</strong> <span className="muted small">{typeName(type)}</span>
        </p>
        <ColumnProfile sql={sql} columnIndex={0} />
      </div>
    </Popover>
  );
}

interface ColumnListProps {
  readonly fields: readonly Field[];
  readonly tableName: string;
}

/** One stop for the Tab key, however many columns there are. The arrow keys move within it. */
export function ColumnList({ fields, tableName }: ColumnListProps): ReactElement {
  const [shownCount, setShownCount] = useState(COLUMNS_AT_A_TIME);
  const listed = withNestedFields(fields);
  if (listed.length === 0)
    return <p className="column-list column-none small">A table or column that it reads is gone.</p>;
  return (
    <Toolbar.Root className="column-list" role="tree" orientation="vertical" aria-label={`Columns of ${tableName}`}>
      {listed.slice(0, shownCount).map((field) => (
        <ColumnItem key={JSON.stringify(field.path)} field={field} tableName={tableName} />
      ))}
      {listed.length > shownCount && (
        <Toolbar.Button
          className="column-item column-more"
          role="treeitem"
          onClick={() => setShownCount(shownCount * 5)}
        >
          {formatCount(listed.length - shownCount)} more…
        </Toolbar.Button>
      )}
    </Toolbar.Root>
  );
}
