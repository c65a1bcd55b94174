import { History } from "lucide-react";
import { type ReactElement, useState } from "react";
import { countOf } from "../../wording";
import { closeDialog } from "../state/dialog";
import { useHistory } from "../state/history";
import { activeQuery, openQuery } from "../state/queries";
import { runIfHarmless } from "../state/run-if-harmless";
import { Dialog } from "../widgets/dialog";
import { EmptyState } from "../widgets/feedback";
import { TextInput } from "../widgets/fields";
import { formatMoment } from "../widgets/format";
import "./saved.css";

const MAX_SHOWN_CHARACTERS = 400;
const LEADING_COMMENTS = /^(\s*--.*\n)+/;

function reopen(sql: string): void {
  closeDialog();
  openQuery({ sql, editor: activeQuery().editor });
  runIfHarmless();
}

export function HistoryDialog(): ReactElement {
  const entries = useHistory((state) => state.entries);
  const [search, setSearch] = useState("");
  const found = entries.filter(({ sql }) => sql.toLowerCase().includes(search.toLowerCase()));
  return (
    <Dialog
      title="History"
      description="The queries you have run. Choose one to open it in a tab."
      onClose={closeDialog}
    >
      <TextInput
        className="history-search"
        type="search"
        aria-label="Search the history"
        placeholder="Search"
        value={search}
        onChange={setSearch}
      />
      {found.length === 0 && (
        <EmptyState icon={History} title={entries.length === 0 ? "No queries yet" : "No query has that text"} />
      )}
      <ul className="history-list">
        {found.map(({ sql, rowCount, ranAt }) => (
          <li key={sql}>
            <button type="button" className="history-entry" onClick={() => reopen(sql)}>
              <code>{sql.replace(LEADING_COMMENTS, "").slice(0, MAX_SHOWN_CHARACTERS)}</code>
              <span className="small muted numeric">
                {formatMoment(ranAt)} · {countOf(rowCount, "row")}
              </span>
            </button>
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
