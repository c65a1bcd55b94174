import type { ReactElement } from "react";
import { Segmented } from "../../widgets/fields";
import type { Block } from "../model/design";
import { isGrouped } from "../model/expressions";
import type { Suggestions } from "../use-suggestions";
import { type PanelName, updateView } from "../view-state";
import { useWorkbench } from "../workbench";
import { ColumnsPanel } from "./columns-panel";
import { FilterPanel } from "./filter-panel";
import { GroupPanel } from "./group-panel";
import { JoinPanel } from "./join-panel";
import { SortPanel } from "./sort-panel";
import "./panels.css";

const LABELS: Readonly<Record<PanelName, string>> = {
  join: "Join",
  columns: "Columns",
  filter: "Filter",
  group: "Group",
  sort: "Sort",
};

const PANELS = { columns: ColumnsPanel, filter: FilterPanel, group: GroupPanel, sort: SortPanel };

/** A closed panel that changes the rows must not go unnoticed. */
function isInUse(block: Block, panel: PanelName): boolean {
  if (panel === "filter") return block.filters.length > 0 || block.distinct;
  if (panel === "group") return isGrouped(block);
  return panel === "sort" && (block.sort.length > 0 || block.limit !== undefined);
}

export function Inspector({ suggestions }: { readonly suggestions: Suggestions }): ReactElement {
  const { block, view } = useWorkbench();
  const isEmpty = block.sources.length === 0;
  const panel = isEmpty ? "join" : view.panel;
  const Panel = panel === "join" ? undefined : PANELS[panel];
  const choices = (Object.keys(LABELS) as PanelName[]).map((value) => ({
    value,
    label: LABELS[value] + (isInUse(block, value) ? " •" : ""),
    disabled: isEmpty && value !== "join",
  }));
  return (
    <section className="inspector" aria-label="Query settings">
      <div className="bar">
        <Segmented
          label="Part of the query"
          value={panel}
          choices={choices}
          onChange={(chosen) => updateView({ panel: chosen })}
        />
      </div>
      <div className="inspector-scroll stack" key={panel}>
        {Panel ? <Panel /> : <JoinPanel suggestions={suggestions} />}
      </div>
    </section>
  );
}
