import { CopyPlus, Ellipsis, Funnel, Grid2x2, Pencil, Sigma, Square, SquareCheck, Workflow, X } from "lucide-react";
import { type ReactElement, useState } from "react";
import { IconButton } from "../../widgets/button";
import { Menu, MenuItem, MenuSeparator } from "../../widgets/menu";
import { dismissCard, includeCard, placeTable, prepare } from "../card-actions";
import type { Card } from "../model/design";
import { columnAt, renameCard } from "../model/expressions";
import { cardLabel } from "../model/names";
import { hideColumns, showColumns } from "../model/output-edits";
import { allOutputs, nestedFields, visibleSources } from "../model/scope";
import { replaceBody } from "../model/step-edits";
import { NameDialog } from "../name-dialog";
import { updateView } from "../view-state";
import { editBlock, editDesign, pinnedLayout, useWorkbench } from "../workbench";

export function CardMenu({ card }: { readonly card: Card }): ReactElement {
  const bench = useWorkbench();
  const { alias, table } = card;
  const { block, design, cards, loose, places, position } = bench;
  const [isRenaming, setRenaming] = useState(false);
  const isInQuery = !loose.includes(card);
  const isVisible = visibleSources(block.sources).some((source) => source.alias === alias);

  function showAll(): void {
    editBlock(bench, (before) =>
      showColumns(
        before,
        allOutputs([card]).map(({ expression }) => expression),
      ),
    );
  }

  function hideAll(): void {
    editBlock(bench, (before) =>
      hideColumns(
        before,
        nestedFields(table.fields).map(({ path }) => columnAt({ alias, path })),
      ),
    );
  }

  function rename(newAlias: string): void {
    editDesign(
      bench,
      (before) => replaceBody(before, position, renameCard(block, alias, newAlias)),
      () => pinnedLayout(bench, new Map([[newAlias, places.get(alias) ?? [0, 0]]])),
    );
  }

  return (
    <div className="nodrag nokey">
      <Menu trigger={<IconButton icon={Ellipsis} size="small" label={`Card menu of ${cardLabel(card, cards)}`} />}>
        {design.steps.some(({ name }) => name === table.name) && (
          <MenuItem icon={Workflow} onSelect={() => updateView({ step: table.name })}>
            Open this step
          </MenuItem>
        )}
        {isVisible && (
          <>
            <MenuItem icon={SquareCheck} onSelect={showAll}>
              Show all its columns
            </MenuItem>
            <MenuItem icon={Square} onSelect={hideAll}>
              Hide its columns
            </MenuItem>
            <MenuSeparator />
          </>
        )}
        {isInQuery && (
          <>
            <MenuItem icon={Funnel} onSelect={() => prepare(bench, card, "filtered")}>
              Filter before joining
            </MenuItem>
            <MenuItem icon={Sigma} onSelect={() => prepare(bench, card, "grouped")}>
              Group before joining
            </MenuItem>
            <MenuItem icon={CopyPlus} onSelect={() => placeTable(bench, table)}>
              Join to itself
            </MenuItem>
            <MenuItem icon={Pencil} onSelect={() => setRenaming(true)}>
              Change its short name…
            </MenuItem>
          </>
        )}
        {!isInQuery && block.sources.length > 0 && (
          <MenuItem icon={Grid2x2} onSelect={() => includeCard(bench, card)}>
            Pair with every row
          </MenuItem>
        )}
        <MenuItem icon={X} onSelect={() => dismissCard(bench, card)}>
          Remove from the query
        </MenuItem>
      </Menu>
      {isRenaming && (
        <NameDialog
          title={`Short name for ${table.name}`}
          name={alias}
          taken={cards.map((each) => each.alias)}
          onRename={rename}
          onClose={() => setRenaming(false)}
        />
      )}
    </div>
  );
}
