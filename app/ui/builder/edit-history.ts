/** Undo and redo. Every edit, from the builder or the match report, is a new SQL text, so a state is only that. */
import { create } from "zustand";
import type { Query } from "../../workspace/shared-query";
import { activeQuery, updateQuery, useActiveQuery } from "../state/queries";
import { runQuery } from "../state/result";

type Snapshot = Pick<Query, "sql" | "layout">;
type Direction = "undo" | "redo";
type History = Readonly<Record<Direction, readonly Snapshot[]>>;

const MAX_UNDO = 200;
const NO_HISTORY: History = { undo: [], redo: [] };

/** By query. */
const useHistories = create<Readonly<Record<string, History>>>(() => ({}));

function currentHistory(): History {
  return useHistories.getState()[activeQuery().id] ?? NO_HISTORY;
}

function moveTo(snapshot: Snapshot, record: (left: Snapshot) => History): void {
  const { id, sql, layout } = activeQuery();
  useHistories.setState({ [id]: record({ sql, layout }) });
  updateQuery(snapshot);
  if (snapshot.sql !== sql) void runQuery();
}

export function commitEdit(snapshot: Snapshot): void {
  moveTo(snapshot, (left) => ({ undo: [...currentHistory().undo, left].slice(-MAX_UNDO), redo: [] }));
}

export function travel(direction: Direction): void {
  const { undo, redo } = currentHistory();
  const target = (direction === "undo" ? undo : redo).at(-1);
  if (!target) return;
  moveTo(target, (left) =>
    direction === "undo"
      ? { undo: undo.slice(0, -1), redo: [...redo, left] }
      : { undo: [...undo, left], redo: redo.slice(0, -1) },
  );
}

export function useCanTravel(direction: Direction): boolean {
  const id = useActiveQuery((query) => query.id);
  return useHistories((histories) => (histories[id] ?? NO_HISTORY)[direction].length > 0);
}
