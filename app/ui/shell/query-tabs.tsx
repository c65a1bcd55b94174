import { Plus, X } from "lucide-react";
import { type ReactElement, useState } from "react";
import {
  activateQuery,
  activeQuery,
  addQuery,
  closeQuery,
  openQuery,
  type QueryTab,
  updateQuery,
  useQueries,
} from "../state/queries";
import { runIfHarmless } from "../state/run-if-harmless";
import { showToast } from "../state/toasts";
import { IconButton } from "../widgets/button";
import { RenameInput } from "../widgets/rename-input";

/** Changes the tabs, and has the results follow the active one. */
function changeTabs(change: () => void): void {
  const { id } = activeQuery();
  change();
  if (activeQuery().id !== id) runIfHarmless();
}

function close(tab: QueryTab): void {
  changeTabs(() => closeQuery(tab.id));
  if (tab.sql.trim() === "") return;
  showToast({ message: `Closed ${tab.name}.`, action: { label: "Undo", run: () => changeTabs(() => openQuery(tab)) } });
}

function reveal(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: "nearest", inline: "nearest" });
}

function Tab({ tab, isActive }: { readonly tab: QueryTab; readonly isActive: boolean }): ReactElement {
  const [isRenaming, setIsRenaming] = useState(false);
  function rename(name: string): void {
    setIsRenaming(false);
    updateQuery({ name }, tab.id);
  }
  return (
    <li className="query-tab" data-active={isActive} ref={isActive ? reveal : undefined}>
      {isRenaming ? (
        <RenameInput label="Query name" name={tab.name} onDone={rename} />
      ) : (
        <button
          type="button"
          className="query-tab-name truncate"
          aria-current={isActive}
          title={isActive ? "Click to rename" : tab.name}
          onClick={() => (isActive ? setIsRenaming(true) : changeTabs(() => activateQuery(tab.id)))}
        >
          {tab.name}
        </button>
      )}
      <IconButton icon={X} size="small" label={`Close ${tab.name}`} onClick={() => close(tab)} />
    </li>
  );
}

export function QueryTabs(): ReactElement {
  const { tabs, activeId } = useQueries();
  return (
    <nav className="query-tabs" aria-label="Queries">
      <ul>
        {tabs.map((tab) => (
          <Tab key={tab.id} tab={tab} isActive={tab.id === activeId} />
        ))}
      </ul>
      <IconButton
        icon={Plus}
        label="New query"
        onClick={() => changeTabs(() => addQuery({ sql: "", editor: activeQuery().editor }))}
      />
    </nav>
  );
}
