import { type ReactElement, useState } from "react";
import { retarget } from "../../workspace/table-references";
import { JoinDiagram } from "../builder/join-diagram";
import { updateView } from "../builder/view-state";
import { openQuery } from "../state/queries";
import { runQuery } from "../state/result";
import { useTables } from "../state/tables";
import { reportError } from "../state/toasts";
import { loadUrl } from "../tables/load-url";
import { SAMPLES, type Sample } from "./samples";
import "./sample-list.css";

/** A table of the person's own keeps its name, and the sample's takes another. */
async function openSample({ title, tables, sql }: Sample): Promise<void> {
  const names = new Map<string, string>();
  for (const name of tables) names.set(name, await loadUrl(`samples/${name}.csv`, name));
  openQuery({ name: title, sql: retarget(sql, names), editor: "builder" });
  updateView({ dismissed: useTables.getState().tables.map(({ name }) => name) });
  await runQuery();
}

export function SampleList({ onChosen }: { readonly onChosen?: () => void }): ReactElement {
  const [isOpening, setOpening] = useState(false);
  async function choose(sample: Sample): Promise<void> {
    setOpening(true);
    onChosen?.();
    await openSample(sample).catch((error: unknown) => reportError(error, "The sample could not be opened"));
    setOpening(false);
  }
  return (
    <ul className="sample-list" aria-label="Samples">
      {SAMPLES.map((sample) => (
        <li key={sample.title}>
          <button type="button" disabled={isOpening} onClick={() => choose(sample)}>
            <JoinDiagram kind={sample.kind} />
            <span>
              <strong>{sample.title}</strong> <span className="muted small">{sample.summary}</span>
            </span>
          </button>
        </li>
      ))}
    </ul>
  );
}
