/** The open queries. A query's SQL text is the one source of truth: the builder and the editor both edit it. */
import { create } from "zustand";
import type { Query } from "../../workspace/shared-query";

export interface QueryTab extends Query {
  readonly id: string;
  readonly name: string;
}

interface Queries {
  /** Never empty. */
  readonly tabs: readonly QueryTab[];
  readonly activeId: string;
}

const DEFAULT_NAME = /^Query \d+$/;

/** `crypto.randomUUID` is missing from a page served over plain HTTP. */
export function newId(): string {
  return crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);
}

export function hasDefaultName({ name }: QueryTab): boolean {
  return DEFAULT_NAME.test(name);
}

function createTab(query: Query, others: readonly QueryTab[]): QueryTab {
  let number = 1;
  while (others.some(({ name }) => name === `Query ${number}`)) number++;
  const { sql, name, editor, output, layout, chart } = query;
  return { id: newId(), name: name || `Query ${number}`, sql, editor, output, layout, chart };
}

function startingWith(query: Query): Queries {
  const tab = createTab(query, []);
  return { tabs: [tab], activeId: tab.id };
}

export const useQueries = create<Queries>(() => startingWith({ sql: "" }));

function findActive({ tabs, activeId }: Queries): QueryTab {
  return tabs.find(({ id }) => id === activeId) ?? tabs[0];
}

export function activeQuery(): QueryTab {
  return findActive(useQueries.getState());
}

export function useActiveQuery<T>(select: (query: QueryTab) => T): T {
  return useQueries((queries) => select(findActive(queries)));
}

/** Changes the SQL, layout, chart or name of a query: the active one, unless told. */
export function updateQuery(change: Partial<Query>, id: string = activeQuery().id): void {
  useQueries.setState(({ tabs }) => ({
    tabs: tabs.map((tab) => (tab.id === id ? { ...tab, ...change, name: change.name || tab.name } : tab)),
  }));
}

export function activateQuery(id: string): void {
  useQueries.setState({ activeId: id });
}

export function addQuery(query: Query): void {
  const { tabs } = useQueries.getState();
  const tab = createTab(query, tabs);
  useQueries.setState({ tabs: [...tabs, tab], activeId: tab.id });
}

/** Shows a query without overwriting any: in the tab that has it already, in place of a blank one, or in a new one. */
export function openQuery(query: Query): void {
  const { tabs } = useQueries.getState();
  const same = tabs.find(({ sql }) => sql === query.sql && sql !== "");
  if (same) {
    const { editor = same.editor, output = same.output, layout, chart } = query;
    updateQuery({ editor, output, layout: same.layout ?? layout, chart: same.chart ?? chart }, same.id);
    activateQuery(same.id);
    return;
  }
  const active = activeQuery();
  const kept = active.sql.trim() === "" ? tabs.filter((tab) => tab !== active) : tabs;
  const tab = createTab(query, kept);
  useQueries.setState({ tabs: [...kept, tab], activeId: tab.id });
}

export function closeQuery(id: string): void {
  useQueries.setState(({ tabs, activeId }) => {
    const kept = tabs.filter((tab) => tab.id !== id);
    if (kept.length === 0) return startingWith({ sql: "" });
    const neighbour = kept[Math.max(0, tabs.findIndex((tab) => tab.id === id) - 1)];
    return { tabs: kept, activeId: activeId === id ? neighbour.id : activeId };
  });
}
