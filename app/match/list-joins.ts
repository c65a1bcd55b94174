import { MortiseError } from "../errors";
import type * as ast from "../sql/ast";
import { parseScript } from "../sql/parser";
import { childNodes, type Node } from "../sql/walk";
import type { JoinSite } from "./report-types";

export type Leaf = Exclude<ast.Relation, ast.Join>;
export type WithClause = Pick<ast.Query, "with" | "recursive">;

/** A join, with what surrounds it. */
export interface FoundJoin {
  readonly join: ast.Join;
  readonly select: ast.Select;
  /** The innermost query around the SELECT. */
  readonly query: ast.Query;
  /** The WITH clauses that the join can read, outermost first. */
  readonly scopes: readonly WithClause[];
}

/** The joins of a script's last query, in the order of the text. */
export function listJoins(sql: string): JoinSite[] {
  return findJoins(sql).map(({ join }, index) => ({
    index,
    span: join.span ?? { start: 0, end: 0 },
    leftLabel: labelOf(join.left),
    rightLabel: labelOf(join.right),
  }));
}

export function findJoin(sql: string, index: number): FoundJoin {
  const found = findJoins(sql)[index];
  if (!found) throw new MortiseError("INVALID_ARGUMENT", `The query has no join number ${index + 1}.`);
  return found;
}

export function lastQueryOf(sql: string): ast.Query | undefined {
  const last = parseScript(sql).at(-1);
  if (last?.kind === "query") return last;
  return last && "query" in last ? last.query : undefined;
}

export function leavesOf(relation: ast.Relation): Leaf[] {
  return relation.kind === "join" ? [...leavesOf(relation.left), ...leavesOf(relation.right)] : [relation];
}

export function qualifierOf(leaf: Leaf): string | undefined {
  return leaf.alias ?? (leaf.kind === "table" ? leaf.name : undefined);
}

function labelOf(relation: ast.Relation): string {
  return leavesOf(relation)
    .map((leaf) => qualifierOf(leaf) ?? "subquery")
    .join(" + ");
}

function findJoins(sql: string): FoundJoin[] {
  const found: FoundJoin[] = [];

  function visitQuery(query: ast.Query, outer: readonly WithClause[]): void {
    const { with: tables = [], recursive } = query;
    const seeing = (count: number): readonly WithClause[] =>
      count === 0 ? outer : [...outer, { with: tables.slice(0, count), recursive }];
    for (const [position, table] of tables.entries()) visitQuery(table.query, seeing(position + (recursive ? 1 : 0)));
    visit(query.body, { query, scopes: seeing(tables.length) });
  }

  function visit(node: Node, around: Pick<FoundJoin, "query" | "scopes"> & { select?: ast.Select }): void {
    const tagged = "kind" in node ? node : undefined;
    if (tagged?.kind === "query") return void visitQuery(tagged, around.scopes);
    const select = tagged?.kind === "select" ? tagged : around.select;
    for (const child of childNodes(node)) visit(child, { ...around, select });
    // A lateral side has no rows of its own to count.
    if (tagged?.kind === "join" && select && !("lateral" in tagged.right && tagged.right.lateral)) {
      found.push({ ...around, select, join: tagged });
    }
  }

  const query = lastQueryOf(sql);
  if (query) visitQuery(query, []);
  return found;
}
