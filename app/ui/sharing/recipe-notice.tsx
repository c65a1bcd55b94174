import { X } from "lucide-react";
import type { ReactElement } from "react";
import { sameName } from "../../plan/catalog";
import { ClashNotice } from "../shell/parts";
import { useActiveQuery } from "../state/queries";
import { findTable } from "../state/tables";
import { Button, IconButton } from "../widgets/button";
import { Notice } from "../widgets/feedback";
import { dismissRecipe, updateRecipe, useRecipe } from "./recipe-state";

function chooseAgain(): void {
  updateRecipe(({ bindings }) => ({
    appliedSql: undefined,
    bindings: new Map([...bindings].filter(([, { from }]) => from === "link")),
  }));
}

/** Says when a link ran on tables that were here already, which may be last month's, or under other names. */
export function RecipeNotice(): ReactElement | null {
  const recipe = useRecipe((state) => state.recipe);
  const isCurrent = useActiveQuery(({ id, sql }) => id === recipe?.queryId && sql === recipe.appliedSql);
  if (!recipe || !isCurrent) return null;
  const own = [...recipe.bindings.values()].filter(({ from }) => from === "page").map(({ table }) => table);
  const actions = (
    <>
      <Button size="small" onClick={chooseAgain}>
        Use other files
      </Button>
      <IconButton icon={X} size="small" label="Dismiss" onClick={dismissRecipe} />
    </>
  );
  return (
    <>
      {own.length > 0 && (
        <Notice actions={actions}>This link uses tables that you had loaded: {own.join(", ")}.</Notice>
      )}
      {recipe.shared.tables.map((needed) => {
        const binding = recipe.bindings.get(needed.name);
        if (!binding || binding.from === "page" || sameName(binding.table, needed.name)) return null;
        return (
          findTable(needed.name) && (
            <ClashNotice key={needed.name} recipe={recipe} needed={needed} loadedAs={binding.table} />
          )
        );
      })}
      {recipe.problem && <Notice tone="danger">{recipe.problem}</Notice>}
    </>
  );
}
