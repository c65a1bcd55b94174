/** The lines on the canvas: one for each condition of a join, and a dashed one for the best key of a loose card. */
import type { Edge } from "@xyflow/react";
import { createContext } from "react";
import type { ColumnPlace } from "../model/design";
import { linkedColumns } from "../model/join-keys";
import { joinScope } from "../model/scope";
import type { Suggestion } from "../use-suggestions";
import type { Workbench } from "../workbench";

export type Link = Edge<
  {
    /** The alias of the card that the join brings in. */
    readonly join?: string;
    readonly suggestion?: Suggestion;
    /** Only the first line of a join has its label. */
    readonly isFirst: boolean;
  },
  "link"
>;

/** A card's title has the empty path. The library puts ids into selectors, so they hold no quotes. */
export function handleOf(path: readonly string[]): string {
  return `at${path.map((name) => `/${encodeURIComponent(name)}`).join("")}`;
}

export function pathOfHandle(handle: string | null): string[] {
  return (handle ?? "").split("/").slice(1).map(decodeURIComponent);
}

function link(
  from: ColumnPlace,
  to: ColumnPlace,
  number: number,
  data: Omit<NonNullable<Link["data"]>, "isFirst">,
): Link {
  return {
    id: `${data.join ? "join" : "suggestion"} ${from.alias} ${to.alias} ${number}`,
    type: "link",
    source: from.alias,
    sourceHandle: handleOf(from.path),
    target: to.alias,
    targetHandle: handleOf(to.path),
    selectable: false,
    domAttributes: { "aria-hidden": true },
    data: { ...data, isFirst: number === 0 },
  };
}

export function edgesOf({ block, loose, cards }: Workbench, suggestions: readonly Suggestion[]): Link[] {
  const joins = block.sources.slice(1).flatMap(({ alias, conditions }, before) => {
    const pairs = linkedColumns(conditions, alias);
    const previous = joinScope(block.sources, before + 1).at(-2)?.alias ?? alias;
    if (pairs.length === 0)
      pairs.push([
        { alias: previous, path: [] },
        { alias, path: [] },
      ]);
    return pairs.map(([from, to], number) => link(from, to, number, { join: alias }));
  });
  const onCanvas = suggestions.filter(({ from, to }) =>
    [from, to].every((end) => cards.some(({ alias }) => alias === end.alias)),
  );
  const best = new Set(
    loose.flatMap(({ alias }) => onCanvas.find(({ from, to }) => from.alias === alias || to.alias === alias) ?? []),
  );
  const offers = [...best].flatMap((suggestion) =>
    suggestion.on.map(({ left, right }, number) =>
      link({ alias: suggestion.from.alias, path: left }, { alias: suggestion.to.alias, path: right }, number, {
        suggestion,
      }),
    ),
  );
  return [...joins, ...offers];
}

/** For each card, the rows at which a line ends, and whether it is a join's. They stay in view in a wide table. */
type LinkedRows = ReadonlyMap<string, ReadonlyMap<string, boolean>>;

export const LinkedRowsContext = createContext<LinkedRows>(new Map());

export function linkedRows(edges: readonly Link[]): LinkedRows {
  const rows = new Map<string, Map<string, boolean>>();
  for (const { source, sourceHandle, target, targetHandle, data } of edges.toReversed()) {
    for (const [alias, handle] of [
      [source, sourceHandle],
      [target, targetHandle],
    ] as [string, string][]) {
      rows.set(alias, (rows.get(alias) ?? new Map()).set(handle, data?.join !== undefined));
    }
  }
  return rows;
}
