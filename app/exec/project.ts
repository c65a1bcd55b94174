import type { ColumnFacts } from "../columns/table";
import type { ColumnId, ColumnReference, Expression } from "../plan/expression";
import { type Batch, lazyBatch } from "./batch";
import type { Execution } from "./execution";
import { compileExpression } from "./expressions/compile";
import type { NewArena, Operator } from "./pipeline/operator";
import { columnIn, type Facts, type Segment, type Stream } from "./pipeline/stream";

export type Definitions = ReadonlyMap<ColumnId, Expression>;

/** Adds columns. The input's columns stay readable, which costs nothing until one is read. */
export interface ProjectSpec {
  readonly kind: "project";
  readonly definitions: Definitions;
}

/** Outputs each batch once per set of definitions. */
export interface ExpandSpec {
  readonly kind: "expand";
  readonly variants: readonly Definitions[];
}

export function withDefinitions(stream: Stream, all: Iterable<readonly [ColumnId, Expression]>): Stream {
  const definitions = new Map(
    [...all].filter(([id, expression]) => expression.kind !== "column" || expression.id !== id),
  );
  if (definitions.size === 0) return stream;
  const facts = new Map(stream.facts);
  for (const [id, expression] of definitions) {
    const known = factsOf(expression, stream.facts);
    if (known) facts.set(id, known);
    else facts.delete(id);
  }
  return { ...stream, facts, segments: stream.segments.map((segment) => define(segment, definitions)) };
}

/** Makes each expression a column of the stream, so that a sink deals in columns alone. */
export function withExpressions(
  stream: Stream,
  expressions: readonly Expression[],
  execution: Execution,
): [Stream, ColumnReference[]] {
  const columns = expressions.map((expression): ColumnReference => {
    return expression.kind === "column"
      ? expression
      : { kind: "column", id: execution.newColumnId(), type: expression.type };
  });
  return [
    withDefinitions(
      stream,
      columns.map(({ id }, index) => [id, expressions[index]]),
    ),
    columns,
  ];
}

/** Renaming a stored column needs no operator, so the source stays bare. */
function define(segment: Segment, definitions: Definitions): Segment {
  const { source, operators } = segment;
  const renames = [...definitions].flatMap(([id, value]) => (value.kind === "column" ? [[id, value.id]] : []));
  if (operators.length > 0 || renames.length < definitions.size) {
    return { ...segment, operators: [...operators, { kind: "project", definitions }] };
  }
  const positions = new Map(source.positions);
  for (const [id, original] of renames) positions.set(id, columnIn(source.positions, original));
  return { ...segment, source: { ...source, positions } };
}

export function factsOf(expression: Expression, facts: Facts): ColumnFacts | undefined {
  if (expression.kind === "column") return facts.get(expression.id);
  const widens =
    expression.kind === "cast" && expression.type.kind === "bigint" && expression.operand.type.kind === "int";
  return widens ? factsOf(expression.operand, facts) : undefined;
}

export function createProject({ definitions }: Pick<ProjectSpec, "definitions">, newArena: NewArena): Operator {
  const arena = newArena();
  const evaluators = new Map([...definitions].map(([id, expression]) => [id, compileExpression(expression, arena)]));
  const scratch = newArena();
  return (input: Batch): Batch[] => {
    scratch.reset();
    return [lazyBatch(input.rowCount, (id) => evaluators.get(id)?.(input, scratch) ?? input.column(id))];
  };
}

export function createExpand({ variants }: ExpandSpec, newArena: NewArena): Operator {
  const projects = variants.map((definitions) => createProject({ definitions }, newArena));
  return function* (input: Batch): Generator<Batch> {
    for (const project of projects) yield* project(input);
  };
}
