import type { Span } from "../../../errors";
import { sameName } from "../../../plan/catalog";
import { sameSpan } from "../../../sql/walk";
import type { Block, Design, Stack, Step, TableShape } from "./design";
import { guessType, outputName } from "./scope";
import { stackFields } from "./stack";

export function shapeOfStep({ name, body }: Step): TableShape {
  if (body.kind === "stack") return { name, fields: stackFields(body) };
  const { outputs, sources } = body;
  return {
    name,
    fields: outputs.map((each) => ({ name: outputName(each), type: guessType(each.expression, sources) })),
  };
}

/** Steps go by their position, and the result comes after the last. */
export function bodyAt(design: Design, position: number): Block | Stack {
  return design.steps[position]?.body ?? design.result;
}

export function tablesUsedBy(body: Block | Stack): readonly TableShape[] {
  return body.kind === "stack" ? body.tables : body.sources.map(({ table }) => table);
}

export function isStepUsed(design: Design, position: number): boolean {
  const later = [...design.steps.slice(position + 1).map(({ body }) => body), design.result];
  return later.flatMap(tablesUsedBy).some(({ name }) => name === design.steps[position].name);
}

/** The tables that the step at `position` can use. A step hides a loaded table of its name. */
export function tablesAt(steps: readonly Step[], position: number, loaded: readonly TableShape[]): TableShape[] {
  const earlier = steps.slice(0, position).map(shapeOfStep);
  return [...loaded.filter((table) => !earlier.some(({ name }) => sameName(name, table.name))), ...earlier];
}

/** Where the join that was read from this stretch of the text is drawn. */
export function findDrawnJoin(design: Design, span: Span | undefined): { position: number; index: number } | undefined {
  const bodies = [...design.steps.map(({ body }) => body), design.result];
  const indexes = bodies.map((body) =>
    body.kind === "block" ? body.sources.findIndex((source) => sameSpan(source.span, span)) : -1,
  );
  const position = indexes.findIndex((index) => index >= 0);
  return position < 0 ? undefined : { position, index: indexes[position] };
}
