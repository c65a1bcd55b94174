import { Download, FileCode, X } from "lucide-react";
import { type ReactElement, useState } from "react";
import { plainName } from "../../database/table-name";
import { EXPORT_FORMATS, type ExportFormat } from "../../formats/export-formats";
import { countOf } from "../../wording";
import { ExportCodeDialog } from "../shell/parts";
import { closeDialog, openDialog } from "../state/dialog";
import { activeQuery, hasDefaultName, useActiveQuery } from "../state/queries";
import type { Shown } from "../state/result";
import { reportError } from "../state/toasts";
import { Button, IconButton } from "../widgets/button";
import { ProgressBar } from "../widgets/feedback";
import { Menu, MenuCheckbox, MenuItem, MenuLabel, MenuSeparator } from "../widgets/menu";
import { streamDownload } from "./stream-download";

export function openSparkCode(sql: string): void {
  openDialog(<ExportCodeDialog sql={sql} onClose={closeDialog} />);
}

export function exportFileName({ title }: Shown, extension: string): string {
  const query = activeQuery();
  return `${plainName(title ?? (hasDefaultName(query) ? "result" : query.name))}.${extension}`;
}

interface Progress {
  readonly fraction: number;
  readonly controller: AbortController;
}

/** Exports the rows as the grid sorts and filters them. */
export function ExportMenu({ shown }: { readonly shown?: Shown }): ReactElement {
  const isBlank = useActiveQuery((query) => query.sql.trim() === "");
  const [guardFormulas, setGuardFormulas] = useState(true);
  const [progress, setProgress] = useState<Progress>();
  const exportable = shown && shown.queried.columns.length > 0 && !progress ? shown : undefined;

  async function exportAs(format: ExportFormat, source: Shown): Promise<void> {
    const { extension, mediaType } = EXPORT_FORMATS[format];
    const fileName = exportFileName(source, extension);
    const controller = new AbortController();
    const { signal } = controller;
    setProgress({ fraction: 0, controller });
    try {
      const stream = source.session.exportRows(source.rows.result.handle, {
        format,
        guardFormulas,
        signal,
        onProgress: (fraction) => setProgress((current) => current && { ...current, fraction }),
      });
      await streamDownload(stream, fileName, mediaType);
    } catch (error) {
      if (!signal.aborted) reportError(error, "Nothing was exported");
    } finally {
      setProgress(undefined);
    }
  }

  const trigger = (
    <Button icon={Download} disabled={isBlank && !shown}>
      Export
    </Button>
  );
  return (
    <>
      {progress && (
        <div className="results-export row after-a-moment">
          <ProgressBar label="Writing the file" fraction={progress.fraction} />
          <IconButton icon={X} size="small" label="Stop writing the file" onClick={() => progress.controller.abort()} />
        </div>
      )}
      <Menu align="end" trigger={trigger}>
        <MenuLabel>
          {exportable ? `Download ${countOf(exportable.rows.result.rowCount, "row")} as` : "No rows are ready"}
        </MenuLabel>
        {(Object.keys(EXPORT_FORMATS) as ExportFormat[]).map((format) => (
          <MenuItem key={format} disabled={!exportable} onSelect={() => exportable && exportAs(format, exportable)}>
            {format === "xlsx" ? "Excel (xlsx)" : EXPORT_FORMATS[format].label}
          </MenuItem>
        ))}
        <MenuSeparator />
        <MenuCheckbox checked={guardFormulas} onChange={setGuardFormulas}>
          Keep =formulas as text
        </MenuCheckbox>
        <MenuItem icon={FileCode} onSelect={() => openSparkCode(shown?.sql ?? activeQuery().sql)}>
          Code for Spark…
        </MenuItem>
      </Menu>
    </>
  );
}
