/** Follows a join's rows out through the subqueries and WITH tables that pass them on one for one. */
import { sameName } from "../plan/catalog";
import { functionKind } from "../plan/functions";
import type * as ast from "../sql/ast";
import { sameSpan, visitNodes } from "../sql/walk";
import type { JoinModel } from "./join-model";
import { type Leaf, leavesOf, qualifierOf } from "./list-joins";
import type { Side } from "./report-types";
import { sideReader, sidesRead, visibleColumns } from "./visible-columns";

/** A SELECT whose input has a row for each of the join's. */
export interface RowReader {
  readonly select: ast.Select;
  /** The one side of the join that an expression reads, if it reads nothing else. */
  sideOf(expression: ast.Expression): Side | undefined;
}

/** One of the columns that `*` gives in a reader. */
interface Column {
  readonly name: string;
  readonly qualifier?: string;
  readonly side?: Side;
}

/** The join's own SELECT comes first. `root` is the whole query. */
export function findRowReaders(root: ast.Query, { select, join, fields }: JoinModel): RowReader[] {
  const sidesOf = sideReader(join, fields);
  const own: RowReader = { select, sideOf: (expression) => onlySide(sidesOf(expression)) };
  const columns = visibleColumns(join, fields).map(({ name, expression }) => ({
    name,
    qualifier: expression.kind === "column" ? expression.parts.at(-2) : undefined,
    side: own.sideOf(expression),
  }));
  return withOuterReaders(root, own, columns, new Set());
}

function withOuterReaders(root: ast.Query, reader: RowReader, inputs: readonly Column[], seen: Set<Leaf>): RowReader[] {
  const { distinct, groupBy, having, qualify } = reader.select;
  if (distinct || groupBy || having || qualify) return [reader];
  const outputs = outputsOf(reader, inputs);
  const outer = usesOf(reader.select, root).flatMap(({ select, leaf }) => {
    if (seen.has(leaf)) return [];
    seen.add(leaf);
    const columns = outputs.map((output) => ({ ...output, qualifier: qualifierOf(leaf) }));
    return withOuterReaders(root, { select, sideOf: (expression) => sideAmong(columns, expression) }, columns, seen);
  });
  return [reader, ...outer];
}

function outputsOf({ select, sideOf }: RowReader, inputs: readonly Column[]): Column[] {
  return select.items.flatMap(({ expression, alias }) => {
    if (expression.kind === "star") {
      const wanted = expression.qualifier?.at(-1);
      return inputs.filter(({ qualifier }) => wanted === undefined || sameName(qualifier, wanted));
    }
    const name = alias ?? (expression.kind === "column" ? expression.parts.at(-1) : undefined);
    return name === undefined || combinesRows(expression) ? [] : [{ name, side: sideOf(expression) }];
  });
}

function combinesRows(expression: ast.Expression): boolean {
  let combines = false;
  visitNodes(expression, (node) => {
    if (node.kind === "call" && (node.over || functionKind(node.name) === "aggregate")) combines = true;
  });
  return combines;
}

/** The places where a SELECT is read as a table, with its columns under their own names. */
function usesOf(inner: ast.Select, root: ast.Query): { select: ast.Select; leaf: Leaf }[] {
  const isInner = ({ body }: ast.Query): boolean => sameSpan(body.span, inner.span);
  const names: string[] = [];
  const uses: { select: ast.Select; leaf: Leaf }[] = [];
  visitNodes(root, (node) => {
    if (node.kind === "query") {
      const tables = (node.with ?? []).filter(({ query, columnAliases }) => isInner(query) && !columnAliases);
      names.push(...tables.map(({ name }) => name));
    }
    if (node.kind !== "select" || !node.from || sameSpan(node.span, inner.span)) return;
    for (const leaf of leavesOf(node.from).filter(({ columnAliases }) => !columnAliases)) {
      const isNamed = leaf.kind === "table" && names.some((name) => sameName(name, leaf.name));
      if (isNamed || (leaf.kind === "derived" && isInner(leaf.query))) uses.push({ select: node, leaf });
    }
  });
  return uses;
}

function sideAmong(columns: readonly Column[], expression: ast.Expression): Side | undefined {
  const sideOf = ([first, second]: readonly string[]): Side | undefined => {
    const qualified = columns.find(({ name, qualifier }) => sameName(qualifier, first) && sameName(second, name));
    return (qualified ?? columns.find(({ name }) => sameName(name, first)))?.side;
  };
  return onlySide(sidesRead(expression, sideOf));
}

function onlySide(sides: ReadonlySet<Side | "elsewhere">): Side | undefined {
  const [side] = sides;
  return sides.size === 1 && side !== "elsewhere" ? side : undefined;
}
