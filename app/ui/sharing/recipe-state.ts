import { create } from "zustand";
import type { ColumnMapping } from "../../workspace/recipe";
import type { SharedQuery } from "../../workspace/shared-query";

/** The table on this page that stands for one that the link needs. */
export interface Binding {
  readonly table: string;
  /** `link`: it came with the link or from its address. `file`: it was dropped for the link. `page`: it was here. */
  readonly from: "link" | "file" | "page";
  /** By the needed column. */
  readonly mappings?: ReadonlyMap<string, ColumnMapping>;
}

/** A link that is being opened. */
export interface Recipe {
  readonly queryId: string;
  readonly shared: SharedQuery;
  /** By the needed table's name. */
  readonly bindings: ReadonlyMap<string, Binding>;
  /** Why a table could not be fetched, by its name. */
  readonly failures: ReadonlyMap<string, string>;
  readonly isBusy: boolean;
  /** Files fitted several tables equally, so the person must confirm. */
  readonly isAmbiguous?: boolean;
  readonly problem?: string;
  /** Set once the query has its tables. */
  readonly appliedSql?: string;
  /** What `appliedSql` was, before the person asked for other files. */
  readonly previousSql?: string;
}

export const useRecipe = create<{ readonly recipe?: Recipe }>(() => ({}));

export function isWaiting(recipe: Recipe | undefined, queryId: string): boolean {
  return recipe?.queryId === queryId && recipe.appliedSql === undefined;
}

export function updateRecipe(change: (recipe: Recipe) => Partial<Recipe>): void {
  useRecipe.setState(({ recipe }) => ({ recipe: recipe && { ...recipe, ...change(recipe) } }));
}

export function bind(neededName: string, binding: Binding | undefined): void {
  updateRecipe((recipe) => {
    const bindings = new Map(recipe.bindings);
    if (binding) bindings.set(neededName, binding);
    else bindings.delete(neededName);
    return { bindings, problem: undefined };
  });
}

export function dismissRecipe(): void {
  useRecipe.setState({ recipe: undefined });
}
