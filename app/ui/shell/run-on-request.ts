import { dismissRecipe, isWaiting, updateRecipe, useRecipe } from "../sharing/recipe-state";
import { activeQuery } from "../state/queries";
import { runQuery } from "../state/result";
import { dismissErrors } from "../state/toasts";

/** What Run and its shortcut do. A link that waits for its tables gives way once its SQL has been changed. */
export function runOnRequest(): void {
  const { id, sql } = activeQuery();
  const { recipe } = useRecipe.getState();
  dismissErrors();
  if (recipe && isWaiting(recipe, id)) {
    if (sql === recipe.shared.sql) {
      if (!recipe.isBusy) updateRecipe(() => ({ problem: "This query can run once it has its tables." }));
      return;
    }
    dismissRecipe();
  }
  runQuery();
}
