import { Code, History, type LucideIcon, Table2, Trash2 } from "lucide-react";
import { type ReactElement, useState } from "react";
import { countOf } from "../../wording";
import { oldestFirst, type StoredTable } from "../../workspace/store";
import { closeDialog } from "../state/dialog";
import { closeQuery, useQueries } from "../state/queries";
import { clearResult } from "../state/result";
import { dropTable, useTables } from "../state/tables";
import { reportError } from "../state/toasts";
import { Button, IconButton } from "../widgets/button";
import { Dialog } from "../widgets/dialog";
import { Notice } from "../widgets/feedback";
import { formatBytes, formatMoment } from "../widgets/format";
import { useAsync } from "../widgets/use-async";
import { openNameOf } from "./save-tables";
import { clearHistory } from "./saved-queries";
import { savedStore, useSaving, whenSaved } from "./saving";
import "./saved.css";

interface StoredItem {
  readonly id: string;
  readonly icon: LucideIcon;
  readonly name: string;
  readonly detail: string;
  readonly remove: () => Promise<void>;
}

function tableItem({ id, name, content, origin, createdAt }: StoredTable): StoredItem {
  const size = typeof content === "string" ? "view" : formatBytes(content.size + (origin?.file?.size ?? 0));
  async function remove(): Promise<void> {
    const openName = openNameOf(id);
    if (openName !== undefined) await dropTable(openName);
    await (await savedStore()).delete("tables", id);
  }
  return { id, icon: Table2, name, detail: `${size} · ${formatMoment(createdAt)}`, remove };
}

async function deleteQueries(): Promise<void> {
  for (const { id } of useQueries.getState().tabs) closeQuery(id);
  clearResult();
  await whenSaved();
  await (await savedStore()).clear("queries");
}

async function listStored(): Promise<StoredItem[]> {
  const store = await savedStore();
  const items = oldestFirst(await store.getAll("tables")).map(tableItem);
  const [tabs, runs] = await Promise.all([store.count("queries"), store.count("history")]);
  if (tabs > 0)
    items.push({ id: "queries", icon: Code, name: "Query tabs", detail: countOf(tabs, "tab"), remove: deleteQueries });
  if (runs > 0)
    items.push({
      id: "history",
      icon: History,
      name: "History",
      detail: countOf(runs, "query", "queries"),
      remove: clearHistory,
    });
  return items;
}

async function deleteEverything(): Promise<void> {
  for (const { name } of useTables.getState().tables) await dropTable(name);
  await whenSaved();
  for (const { remove } of await listStored()) await remove();
  useSaving.setState({ problem: undefined });
}

export function StorageDialog(): ReactElement {
  const { pending, problem } = useSaving();
  const [changes, setChanges] = useState(0);
  const [isConfirming, setIsConfirming] = useState(false);
  const { value: items } = useAsync(listStored, [pending, changes]);

  async function change(remove: () => Promise<void>): Promise<void> {
    setIsConfirming(false);
    await remove().catch(reportError);
    setChanges((count) => count + 1);
  }

  const footer = isConfirming ? (
    <>
      <span className="grow">Your own files are not touched.</span>
      <Button onClick={() => setIsConfirming(false)}>Keep</Button>
      <Button variant="danger" icon={Trash2} onClick={() => change(deleteEverything)}>
        Yes, delete
      </Button>
    </>
  ) : (
    <Button variant="danger" icon={Trash2} disabled={!items?.length} onClick={() => setIsConfirming(true)}>
      Delete everything
    </Button>
  );
  return (
    <Dialog
      title="Stored data"
      description="Kept in this browser only, so that your work survives a reload. What you delete here is closed too."
      footer={footer}
      onClose={closeDialog}
    >
      {problem && <Notice tone="warning">{problem}</Notice>}
      {items?.length === 0 && <p className="muted">Nothing is stored.</p>}
      <ul className="stored-list">
        {items?.map(({ id, icon: Icon, name, detail, remove }) => (
          <li key={id} className="row">
            <Icon aria-hidden className="muted" />
            <span className="grow truncate">{name}</span>
            <span className="small muted numeric">{detail}</span>
            <IconButton icon={Trash2} size="small" label={`Delete ${name}`} onClick={() => change(remove)} />
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
