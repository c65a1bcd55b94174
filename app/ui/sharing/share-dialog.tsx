import { Code, FileDown, Table2 } from "lucide-react";
import { type ReactElement, useActionState, useState } from "react";
import { countOf, formatCount } from "../../wording";
import { encodeLink } from "../../workspace/link";
import type { SharedQuery, SharedTable } from "../../workspace/shared-query";
import { closeDialog } from "../state/dialog";
import { findTable } from "../state/tables";
import { messageOf } from "../state/toasts";
import { Button } from "../widgets/button";
import { CopyButton } from "../widgets/code-block";
import { Dialog } from "../widgets/dialog";
import { Notice } from "../widgets/feedback";
import { Checkbox, TextInput } from "../widgets/fields";
import { listOf } from "../widgets/format";
import { useAsync } from "../widgets/use-async";
import { describeActiveQuery } from "./current-link";
import { canIncludeRows, encodeWithData, MAX_LINK_LENGTH } from "./link-with-data";
import { saveActiveQuery } from "./workspace-files";
import "./sharing.css";

/** Some mail and chat programs cut a link that is longer. */
const SAFE_LINK_LENGTH = 8000;

function queryContent({ layout, chart, output, views }: SharedQuery): string {
  const parts = [
    "The SQL",
    layout && "the builder's layout",
    (chart || output === "chart") && "the chart",
    views && countOf(views.length, "view"),
  ];
  return listOf(parts.filter((part) => typeof part === "string"));
}

function tableContent(table: SharedTable, hasRows: boolean): string {
  if (hasRows && canIncludeRows(table))
    return `All ${countOf(findTable(table.name)?.rowCount ?? 0, "row")}, every column`;
  if (table.url !== undefined) return `Its address, ${table.url}`;
  return `${countOf(table.columns.length, "column name")}${table.options ? " and the load options" : ""}, no rows`;
}

export function ShareDialog(): ReactElement {
  const [shared] = useState(describeActiveQuery);
  const [plain] = useState(() => encodeLink(shared));
  const [includeData, setIncludeData] = useState(false);
  const withData = useAsync(
    async (signal) => (includeData ? { fragment: await encodeWithData(shared, signal) } : undefined),
    [includeData],
  );
  const isPacking = includeData && !withData.value && !withData.error;
  const fragment = (includeData && withData.value?.fragment) || plain;
  const hasRows = fragment !== plain;
  const isTooLong = includeData && withData.value !== undefined && !hasRows;
  const link = isPacking ? "" : location.origin + location.pathname + fragment;
  const { value: copied } = useAsync(async () => link && navigator.clipboard.writeText(link).then(() => link), [link]);
  const [saveProblem, save, isSaving] = useActionState(
    () => saveActiveQuery().then(() => undefined, messageOf),
    undefined,
  );
  const problem = withData.error?.message ?? saveProblem;

  const footer = (
    <form className="row grow" action={save}>
      <span className="grow small muted">For large tables, send a file.</span>
      <Button type="submit" variant={isTooLong ? "primary" : "secondary"} icon={FileDown} disabled={isSaving}>
        {isSaving ? "Writing…" : "Save a workspace file"}
      </Button>
    </form>
  );
  return (
    <Dialog
      title="Share this query"
      description="Everything is in the link itself. No server stores it."
      size="panel"
      footer={footer}
      onClose={closeDialog}
    >
      <div className="field">
        <div className="row">
          <TextInput
            className="grow"
            aria-label="Share link"
            readOnly
            value={link}
            onFocus={({ target }) => target.select()}
          />
          <CopyButton variant={isTooLong ? "secondary" : "primary"} text={link} disabled={isPacking} />
        </div>
        <p className="field-hint numeric" role="status">
          {isPacking
            ? "Packing the rows…"
            : `${countOf(link.length, "character")}${copied === link ? " · copied to the clipboard" : ""}`}
        </p>
      </div>
      <Checkbox checked={includeData} onChange={setIncludeData}>
        Include the data
      </Checkbox>
      {isTooLong && (
        <Notice tone="warning" title="The data is too large for a link">
          A link holds up to {formatCount(MAX_LINK_LENGTH)} characters, so this one has no rows. Send a workspace file
          instead.
        </Notice>
      )}
      {link.length > SAFE_LINK_LENGTH && (
        <Notice tone="warning">
          Some mail and chat programs cut links longer than {formatCount(SAFE_LINK_LENGTH)} characters. A workspace file
          is safer.
        </Notice>
      )}
      {problem && <Notice tone="danger">{problem}</Notice>}
      <section className="link-content">
        <h3 className="section-title">In this link</h3>
        <p className="row">
          <Code aria-hidden />
          {queryContent(shared)}
        </p>
        {shared.tables.map((table) => (
          <p key={table.name} className="row">
            <Table2 aria-hidden />
            <strong>{table.name}</strong>
            <span className="muted">{tableContent(table, hasRows)}</span>
          </p>
        ))}
      </section>
      {!hasRows && shared.tables.some(({ url }) => url === undefined) && (
        <p className="small muted">Whoever opens it drops in their own files, which are matched by their columns.</p>
      )}
    </Dialog>
  );
}
