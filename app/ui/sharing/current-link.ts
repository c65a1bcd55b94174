import { describeQuery } from "../../workspace/describe-query";
import type { Query, SharedQuery } from "../../workspace/shared-query";
import { activeQuery, hasDefaultName, type QueryTab } from "../state/queries";
import { useTables } from "../state/tables";
import { isWaiting, useRecipe } from "./recipe-state";

export function queryOf(tab: QueryTab): Query {
  const { sql, name, editor, output, layout, chart } = tab;
  return { sql, name: hasDefaultName(tab) ? undefined : name, editor, output, layout, chart };
}

/** The active query as a link without data. While it waits for its tables, it passes on what its own link said. */
export function describeActiveQuery(): SharedQuery {
  const tab = activeQuery();
  const { recipe } = useRecipe.getState();
  if (!recipe || !isWaiting(recipe, tab.id)) return describeQuery(queryOf(tab), useTables.getState().tables);
  const tables = recipe.shared.tables.map((table) => ({ ...table, data: undefined }));
  return { ...queryOf(tab), tables, views: recipe.shared.views };
}
