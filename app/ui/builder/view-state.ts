/** What the builder shows of a query beyond its SQL. None of it changes a row, so none of it is saved. */
import { create } from "zustand";
import { activeQuery, useActiveQuery } from "../state/queries";
import type { ColumnPlace } from "./model/design";

export type PanelName = "join" | "columns" | "filter" | "group" | "sort";

/** A card that the person put on the canvas and has not joined yet. */
interface AddedCard {
  readonly step?: string;
  readonly table: string;
  readonly alias: string;
}

export interface ViewState {
  /** The name of the open step; absent for the result. */
  readonly step?: string;
  readonly panel: PanelName;
  /** The alias of the card whose join is open. */
  readonly join?: string;
  /** The first of two columns to be joined by clicks or keys. */
  readonly picked?: ColumnPlace;
  readonly added: readonly AddedCard[];
  /** Tables that are not to be offered as cards again. */
  readonly dismissed: readonly string[];
}

const FIRST_VIEW: ViewState = { panel: "join", added: [], dismissed: [] };

/** By query. */
const useViews = create<Readonly<Record<string, ViewState>>>(() => ({}));

export function useView(): ViewState {
  const id = useActiveQuery((query) => query.id);
  return useViews((views) => views[id] ?? FIRST_VIEW);
}

export function updateView(change: Partial<ViewState>): void {
  const { id } = activeQuery();
  useViews.setState((views) => ({ [id]: { ...(views[id] ?? FIRST_VIEW), ...change } }));
}
