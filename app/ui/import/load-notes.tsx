import type { ReactElement } from "react";
import type { ColumnOptions, LoadNote } from "../../formats/load-options";
import { Button } from "../widgets/button";
import { Notice } from "../widgets/feedback";

/** A note's message names its first lines itself. */
const LINES_IN_MESSAGE = 3;

interface LoadNotesProps {
  readonly notes: readonly LoadNote[];
  readonly onChoose: (column: string, options: ColumnOptions) => void;
}

export function LoadNotes({ notes, onChoose }: LoadNotesProps): ReactElement {
  return (
    <section className="import-notes" aria-label="Load notes">
      {notes.map(({ message, column, lines = [], choices }) => (
        <Notice
          key={message}
          tone={choices ? "warning" : "info"}
          actions={choices?.map(({ label, options }) => (
            <Button key={label} size="small" onClick={() => column !== undefined && onChoose(column, options)}>
              {label}
            </Button>
          ))}
        >
          {message}
          {lines.length > LINES_IN_MESSAGE && (
            <details className="small muted">
              <summary>Line numbers</summary>
              {lines.join(", ")}
            </details>
          )}
        </Notice>
      ))}
    </section>
  );
}
