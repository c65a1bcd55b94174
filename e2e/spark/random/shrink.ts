import type * as ast from "../../../app/sql/ast";
import { parseQuery } from "../../../app/sql/parser";
import { printQuery } from "../../../app/sql/printer";

const OPTIONAL_PARTS = [
  "where",
  "having",
  "qualify",
  "groupBy",
  "orderBy",
  "limit",
  "offset",
  "distinct",
  "filter",
  "otherwise",
  "negated",
  "with",
  "partitionBy",
  "frame",
];

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

function nodesWithin(value: unknown): unknown[] {
  if (!isObject(value)) return [];
  return "kind" in value ? [value] : Object.values(value).flatMap(nodesWithin);
}

/** Trees with one part dropped, or replaced by a part of it. Many are no valid SQL, which the caller finds out. */
function* smallerTrees(tree: unknown): Generator<unknown> {
  if (!isObject(tree)) return;
  if (Array.isArray(tree)) {
    if (tree.length > 1) yield* tree.map((_, index) => tree.toSpliced(index, 1));
    for (const [index, item] of tree.entries())
      for (const smaller of smallerTrees(item)) yield tree.with(index, smaller);
    return;
  }
  const parts = Object.entries(tree).filter(([key]) => key !== "span" && key !== "type");
  for (const [key] of parts) if (OPTIONAL_PARTS.includes(key)) yield { ...tree, [key]: undefined };
  if ("kind" in tree) yield* parts.flatMap(([, part]) => nodesWithin(part));
  for (const [key, part] of parts) for (const smaller of smallerTrees(part)) yield { ...tree, [key]: smaller };
}

function oneLine(tree: unknown): string | undefined {
  try {
    const sql = printQuery(tree as ast.Query).replace(/\n\s*/g, " ");
    return parseQuery(sql) && sql;
  } catch {
    return undefined;
  }
}

/** A short query that still fails, found by greedy steps from a long one. */
export async function shrink(sql: string, stillFails: (sql: string) => Promise<boolean>): Promise<string> {
  const tried = new Set<string>();
  async function step(current: string): Promise<string> {
    for (const tree of smallerTrees(parseQuery(current))) {
      const candidate = oneLine(tree);
      if (!candidate || candidate.length >= current.length || tried.has(candidate)) continue;
      tried.add(candidate);
      if (await stillFails(candidate)) return step(candidate);
    }
    return current;
  }
  return step(oneLine(parseQuery(sql)) ?? sql);
}
