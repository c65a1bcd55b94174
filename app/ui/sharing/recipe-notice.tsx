import { X } from "lucide-react";
import type { ReactElement } from "react";
import { useActiveQuery } from "../state/queries";
import { Button, IconButton } from "../widgets/button";
import { Notice } from "../widgets/feedback";
import { dismissRecipe, updateRecipe, useRecipe } from "./recipe-state";

function chooseAgain(): void {
  updateRecipe(({ bindings }) => ({
    appliedSql: undefined,
    bindings: new Map([...bindings].filter(([, { from }]) => from === "link")),
  }));
}

/** Says when a link ran on tables that were here already, which may be last month's. */
export function RecipeNotice(): ReactElement | null {
  const recipe = useRecipe((state) => state.recipe);
  const isCurrent = useActiveQuery(({ id, sql }) => id === recipe?.queryId && sql === recipe.appliedSql);
  const own = [...(recipe?.bindings.values() ?? [])].filter(({ from }) => from === "page").map(({ table }) => table);
  if (!isCurrent || own.length === 0) return null;
  const actions = (
    <>
      <Button size="small" onClick={chooseAgain}>
        Use other files
      </Button>
      <IconButton icon={X} size="small" label="Dismiss" onClick={dismissRecipe} />
    </>
  );
  return <Notice actions={actions}>This link uses tables that you had loaded: {own.join(", ")}.</Notice>;
}
