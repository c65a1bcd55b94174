import { FileUp } from "lucide-react";
import { type ReactElement, useActionState, useRef, useState } from "react";
import type { ColumnOptions, LoadNote, LoadOptions } from "../../formats/load-options";
import { fetchTable } from "../../workspace/fetch-table";
import type { TableOrigin } from "../../workspace/table-origin";
import { closeDialog } from "../state/dialog";
import { loadTable } from "../state/loading";
import { runIfHarmless } from "../state/run-if-harmless";
import { localSession } from "../state/session";
import { messageOf } from "../state/toasts";
import { announceNotes } from "../tables/load-messages";
import { Button } from "../widgets/button";
import { CodeBlock } from "../widgets/code-block";
import { Dialog } from "../widgets/dialog";
import { Notice, ProgressBar } from "../widgets/feedback";
import { formatBytes } from "../widgets/format";
import { useAsync } from "../widgets/use-async";
import { FileOptions } from "./file-options";
import { LoadNotes } from "./load-notes";
import { PreviewTable } from "./preview-table";
import "./import.css";

const PREVIEW_AFTER_MS = 120;

interface ImportDialogProps {
  readonly name: string;
  /** A table's origin; or for a file that failed to load, what there is of one. */
  readonly source: Pick<TableOrigin, "fileName" | "options"> & Partial<TableOrigin>;
}

/** Leaves out what is not set, since options go into links. */
function withoutBlanks<T extends object>(object: T): T {
  return Object.fromEntries(
    Object.entries(object).filter(([, value]) => value !== undefined && JSON.stringify(value) !== "{}"),
  ) as T;
}

/** Shows how a file was read, previews other ways to read it, and loads it again. */
export function ImportDialog({ name, source }: ImportDialogProps): ReactElement {
  const { fileName, url, linkData } = source;
  const picker = useRef<HTMLInputElement>(null);
  const [file, setFile] = useState(source.file);
  const [options, setOptions] = useState(source.options);
  const [fetchProblem, setFetchProblem] = useState<string>();
  const preview = useAsync(
    async (signal) => file && localSession().preview(file, options, { signal }),
    [file, options],
    options === source.options ? 0 : PREVIEW_AFTER_MS,
  );
  const isUnchanged = JSON.stringify(options) === JSON.stringify(source.options) && file === source.file;
  // The load saw every row, and the preview sees only the first.
  const notes = (isUnchanged && source.notes) || preview.value?.notes || [];
  const detected = (isUnchanged && source.detected) || preview.value?.detected || source.detected;
  const lines = preview.value?.lines ?? [];

  function isNews({ kind, column }: LoadNote): boolean {
    return ![...notes, ...(source.notes ?? [])].some((note) => note.kind === kind && note.column === column);
  }

  const [loadProblem, load, isLoading] = useActionState(async () => {
    if (!file) return undefined;
    try {
      const tables = await loadTable({ name, fileName, url, linkData, options, content: file });
      closeDialog();
      announceNotes(tables.map((table) => ({ ...table, notes: table.notes.filter(isNews) })));
      runIfHarmless();
    } catch (error) {
      return messageOf(error);
    }
  }, undefined);
  const problem = fetchProblem ?? preview.error?.message ?? loadProblem;

  function change(changes: LoadOptions): void {
    setOptions(withoutBlanks({ ...options, ...changes }));
  }

  function changeColumn(column: string, columnOptions: ColumnOptions): void {
    change({ columns: withoutBlanks({ ...options.columns, [column]: withoutBlanks(columnOptions) }) });
  }

  function getFile(): void {
    setFetchProblem(undefined);
    if (url === undefined) picker.current?.click();
    else fetchTable(url, location.href).then(setFile, (error) => setFetchProblem(messageOf(error)));
  }

  const footer = (
    <form className="row grow" action={load}>
      <Button
        variant="ghost"
        disabled={Object.keys(options).every((key) => key === "part")}
        onClick={() => setOptions(withoutBlanks({ part: options.part }))}
      >
        Detect everything
      </Button>
      <div className="grow">{isLoading && <ProgressBar label="Loading" />}</div>
      <Button type="submit" variant="primary" disabled={!file || isLoading}>
        {source.notes ? "Load again" : "Load"}
      </Button>
    </form>
  );
  const getFileButton = (
    <Button size="small" icon={FileUp} onClick={getFile}>
      {url === undefined ? "Choose the file" : "Fetch it again"}
    </Button>
  );
  const description = [fileName, file && formatBytes(file.size)].filter(Boolean).join(" · ");
  return (
    <Dialog
      title={`Import options for ${name}`}
      description={description}
      size="large"
      footer={footer}
      onClose={closeDialog}
    >
      {file ? (
        <FileOptions options={options} detected={detected} onChange={change} />
      ) : (
        <Notice actions={getFileButton}>
          The file was too large to store beside its table. It is needed again to change how it is read.
          <input ref={picker} type="file" hidden onChange={({ target }) => setFile(target.files?.[0])} />
        </Notice>
      )}
      {problem && <Notice tone="danger">{problem}</Notice>}
      {notes.length > 0 && <LoadNotes notes={notes} onChoose={changeColumn} />}
      {file && detected && (
        <PreviewTable preview={preview.value} detected={detected} options={options} onChange={changeColumn} />
      )}
      {lines.length > 0 && (
        <details className="import-lines">
          <summary className="small muted">The first lines, as they are written</summary>
          <CodeBlock
            label="First lines"
            code={lines.map((line, index) => `${String(index + 1).padStart(2)}  ${line}`).join("\n")}
          />
        </details>
      )}
    </Dialog>
  );
}
