import { X } from "lucide-react";
import type { ReactElement } from "react";
import { describeColumns } from "../../workspace/describe-query";
import { columnProblems } from "../../workspace/recipe";
import type { SharedTable } from "../../workspace/shared-query";
import { findTable } from "../state/tables";
import { Button, IconButton } from "../widgets/button";
import { Notice } from "../widgets/feedback";
import { canSwapNames, swapNames } from "./name-clashes";
import { advance } from "./open-link";
import { bind, dismissRecipe, type Recipe } from "./recipe-state";

interface ClashNoticeProps {
  readonly recipe: Recipe;
  readonly needed: SharedTable;
  /** The name that the link's table got instead. */
  readonly loadedAs: string;
}

/** Offers the two ways in which the link's SQL can stand as it was written. */
export function ClashNotice({ recipe, needed, loadedAs }: ClashNoticeProps): ReactElement {
  const { name } = needed;
  // A link that was written by hand lists no columns.
  const columns = describeColumns(findTable(loadedAs)?.fields ?? []);
  const ownFits = columnProblems(recipe.shared, { ...needed, columns }, findTable(name)?.fields ?? []).length === 0;

  async function readOwn(): Promise<void> {
    bind(name, { table: name, from: "page" });
  }
  async function giveUpName(): Promise<void> {
    await swapNames(name, loadedAs, recipe.queryId);
    bind(name, { table: name, from: "link" });
  }

  const actions = (
    <>
      {ownFits && (
        <Button size="small" disabled={recipe.isBusy} onClick={() => advance(readOwn)}>
          Use mine
        </Button>
      )}
      {canSwapNames([name, loadedAs]) && (
        <Button size="small" disabled={recipe.isBusy} onClick={() => advance(giveUpName)}>
          Swap the names
        </Button>
      )}
      <IconButton icon={X} size="small" label="Dismiss" onClick={dismissRecipe} />
    </>
  );
  return (
    <Notice actions={actions}>
      You have another table named {name}, so the query reads the new one as {loadedAs}.
    </Notice>
  );
}
