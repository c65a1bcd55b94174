/** The open step of the drawn query, and the one way in which the builder's parts change it. */
import { createContext, useContext } from "react";
import { MortiseError } from "../../errors";
import type { Layout } from "../../workspace/shared-query";
import { showToast } from "../state/toasts";
import { commitEdit } from "./edit-history";
import { type Block, type Card, type Design, EMPTY_BLOCK, type TableShape } from "./model/design";
import { layoutKey, type Point, placeCards } from "./model/layout";
import { aliasFor } from "./model/names";
import { replaceBody } from "./model/step-edits";
import { bodyAt, isStepUsed, shapeOfStep, tablesAt, tablesUsedBy } from "./model/steps";
import { writeDesign } from "./model/write-design";
import { updateView, type ViewState } from "./view-state";

/** With more tables than this, the person picks which ones go on the canvas. */
const MAX_OFFERED_TABLES = 4;

export interface Workbench {
  readonly sql: string;
  readonly design: Design;
  readonly layout: Layout;
  readonly view: ViewState;
  readonly loaded: readonly TableShape[];
  /** Of the open step; the result comes after the last. */
  readonly position: number;
  readonly stepName?: string;
  /** Empty while the open step is a stack. */
  readonly block: Block;
  /** Loaded tables and earlier steps. */
  readonly tables: readonly TableShape[];
  /** On the canvas, but not yet in the query. */
  readonly loose: readonly Card[];
  readonly cards: readonly Card[];
  readonly places: ReadonlyMap<string, Point>;
}

type Inputs = Pick<Workbench, "sql" | "design" | "layout" | "view" | "loaded">;

/** Besides the cards that were added: steps that wait to be used and, while there are few, the unused tables. */
function looseCards({ design, view, loaded }: Inputs, position: number, block: Block): Card[] {
  const tables = tablesAt(design.steps, position, loaded);
  const stepName = design.steps[position]?.name;
  const cards: Card[] = [...block.sources];
  for (const { step, table: name, alias } of view.added) {
    const table = tables.find((each) => each.name === name);
    if (table && step === stepName && !cards.some((card) => card.alias === alias)) cards.push({ table, alias });
  }
  const waiting = design.steps.slice(0, position).filter((_, index) => !isStepUsed(design, index));
  const used = design.steps.flatMap(({ name, body }) => [name, ...tablesUsedBy(body).map((table) => table.name)]);
  const isOffering = stepName === undefined && loaded.length <= MAX_OFFERED_TABLES;
  const unused = isOffering ? loaded.filter(({ name }) => !used.includes(name) && !view.dismissed.includes(name)) : [];
  for (const table of [...waiting.map(shapeOfStep), ...unused]) {
    if (!cards.some((card) => card.table.name === table.name))
      cards.push({ table, alias: aliasFor(table.name, cards) });
  }
  return cards.slice(block.sources.length);
}

export function openWorkbench(inputs: Inputs): Workbench {
  const { design, layout, view, loaded } = inputs;
  const found = design.steps.findIndex(({ name }) => name === view.step);
  const position = found < 0 ? design.steps.length : found;
  const stepName = design.steps[position]?.name;
  const body = bodyAt(design, position);
  const block = body.kind === "block" ? body : EMPTY_BLOCK;
  const loose = looseCards(inputs, position, block);
  const cards = [...block.sources, ...loose];
  const saved = new Map(Object.entries(layout));
  const places = placeCards(cards, (alias) => saved.get(layoutKey(stepName, alias)));
  return {
    ...inputs,
    position,
    stepName,
    block,
    tables: tablesAt(design.steps, position, loaded),
    loose,
    cards,
    places,
  };
}

export const WorkbenchContext = createContext<Workbench | undefined>(undefined);

export function useWorkbench(): Workbench {
  return useContext(WorkbenchContext) as Workbench;
}

/** The layout with every card of the open step pinned where it is, so that an edit moves none of them. */
export function pinnedLayout(
  { layout, stepName, places }: Workbench,
  moved: ReadonlyMap<string, Point> = new Map(),
): Layout {
  const pins = [...places, ...moved].map(([alias, place]) => [layoutKey(stepName, alias), place]);
  return { ...layout, ...Object.fromEntries(pins) };
}

/** Runs what may refuse, and tells the person if it does. */
export function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof MortiseError)) throw error;
    showToast({ tone: "warning", message: error.message });
    return undefined;
  }
}

/** Only cards in the query keep a place, which keeps links short. */
function withoutStrays(layout: Layout, design: Design, kept: readonly string[]): Layout {
  const keys = [...design.steps, { name: undefined, body: design.result }].flatMap(({ name, body }) =>
    body.kind === "block" ? body.sources.map(({ alias }) => layoutKey(name, alias)) : [],
  );
  return Object.fromEntries(Object.entries(layout).filter(([key]) => keys.includes(key) || kept.includes(key)));
}

/** Gives the new design, or undefined if the edit was refused. */
export function editDesign(
  bench: Workbench,
  change: (design: Design) => Design,
  layoutOf: (design: Design) => Layout = () => pinnedLayout(bench),
): Design | undefined {
  const design = attempt(() => change(bench.design));
  if (!design) return undefined;
  const sql = writeDesign(design);
  const added = bench.view.added.map(({ step, alias }) => layoutKey(step, alias));
  if (sql !== writeDesign(bench.design)) commitEdit({ sql, layout: withoutStrays(layoutOf(design), design, added) });
  if (bench.view.picked) updateView({ picked: undefined });
  return design;
}

export function editBlock(bench: Workbench, change: (block: Block) => Block): boolean {
  return editDesign(bench, (design) => replaceBody(design, bench.position, change(bench.block))) !== undefined;
}

/** The join that the panel shows: the chosen one, else the last. Below 1 where there is none. */
export function openJoinIndex({ block, view }: Workbench): number {
  const chosen = block.sources.findIndex(({ alias }) => alias === view.join);
  return chosen > 0 ? chosen : block.sources.length - 1;
}
