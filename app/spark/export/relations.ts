/** A FROM clause as a chain of joins. */

import { sameName } from "../../plan/catalog";
import type * as ast from "../../sql/ast";
import { BROADCAST_HINTS } from "../../sql/hints";
import { qualifiedName } from "../../sql/print/expression";
import { type Node, visitNodes } from "../../sql/walk";
import { addStep, type Chain, inlineCode, NoDataFrameForm, startChain } from "./chain";
import { functionCode } from "./code";
import { columnCode } from "./columns";
import { stringCode } from "./language";
import type { Frame } from "./program";
import type { Scope, ScopeColumn } from "./scope";

export interface Rows {
  readonly chain: Chain;
  readonly scope: Scope;
  /** Of the largest loaded table among them. */
  readonly rowCount?: number;
}

type Leaf = Exclude<ast.Relation, ast.Join>;

const JOIN_TYPES: Readonly<Record<ast.JoinType, string>> = {
  inner: "inner",
  left: "left",
  right: "right",
  full: "full",
  cross: "cross",
  comma: "inner",
  semi: "left_semi",
  anti: "left_anti",
};

/** Well under what a driver can collect, at any ordinary width of row. */
const MAX_BROADCAST_ROWS = 100_000;

export function renamed(frame: Frame, columns: readonly string[] | undefined): Frame {
  return columns ? { ...frame, chain: addStep(frame.chain, "toDF", ...columns.map(stringCode)), columns } : frame;
}

function leafFrame(relation: Leaf, scope: Scope): Frame {
  if (relation.kind === "tableFunction" || (relation.kind === "derived" && relation.lateral))
    throw new NoDataFrameForm();
  if (relation.kind === "derived") {
    const frame = scope.translate(relation.query, scope);
    return { ...frame, chain: startChain(scope.program.assign(relation.alias ?? "subquery", frame.chain)) };
  }
  const { name, namespace = [] } = relation;
  const known = namespace.length === 0 ? scope.program.findTable(name) : undefined;
  return known ?? { chain: startChain(`spark.table(${stringCode(qualifiedName([...namespace, name]))})`) };
}

function isQualifier(name: string, select: Node): boolean {
  let found = false;
  visitNodes(select, (node) => {
    const path = node.kind === "column" ? node.parts.slice(0, -1) : node.kind === "star" ? node.qualifier : [];
    found ||= path?.some((part) => sameName(part, name)) ?? false;
  });
  return found;
}

function broadcast(chain: Chain, scope: Scope): Chain {
  return startChain(functionCode(scope.program.language, "broadcast", inlineCode(chain)).text);
}

function leafRows(relation: Leaf, clause: FromClause): Rows {
  const frame = renamed(leafFrame(relation, clause.scope), relation.columnAliases);
  const qualifier = relation.alias ?? (relation.kind === "table" ? relation.name : undefined);
  let { chain } = frame;
  if (qualifier !== undefined && isQualifier(qualifier, clause.query))
    chain = addStep(chain, "alias", stringCode(qualifier));
  for (const { name, args } of clause.hints) {
    if (!args.some((argument) => argument.kind === "column" && sameName(argument.parts.join("."), qualifier ?? "")))
      continue;
    chain = BROADCAST_HINTS.includes(name) ? broadcast(chain, clause.scope) : addStep(chain, "hint", stringCode(name));
  }
  const columns = (frame.columns ?? []).map((name) => ({ qualifier, name }));
  return { chain, scope: { ...clause.scope, columns, open: !frame.columns }, rowCount: frame.rowCount };
}

function sharedKeys({ using, natural }: ast.Join, left: Scope, right: Scope): string[] {
  if (!natural) return using?.map(({ parts }) => parts[0]) ?? [];
  if (left.open || right.open) throw new NoDataFrameForm();
  const visible = (scope: Scope): string[] => scope.columns.filter(({ hidden }) => !hidden).map(({ name }) => name);
  return visible(left).filter((name) => visible(right).some((other) => sameName(name, other)));
}

function withKeysMerged(columns: readonly ScopeColumn[], keys: readonly string[]): ScopeColumn[] {
  const isKey = (column: ScopeColumn): boolean => keys.some((key) => sameName(key, column.name));
  return [
    ...keys.map((name) => ({ name })),
    ...columns.map((column) => (isKey(column) ? { ...column, hidden: true } : column)),
  ];
}

/** Spark can broadcast only a side whose unmatched rows the join does not keep. */
function sideToBroadcast(join: ast.Join, left: Rows, right: Rows): Rows | undefined {
  const isSmall = (relation: ast.Relation, { rowCount }: Rows, other: Rows): boolean =>
    relation.kind === "table" &&
    rowCount !== undefined &&
    rowCount <= MAX_BROADCAST_ROWS &&
    rowCount < (other.rowCount ?? 0);
  if (join.type !== "right" && join.type !== "full" && isSmall(join.right, right, left)) return right;
  return ["inner", "cross", "comma", "right"].includes(join.type) && isSmall(join.left, left, right) ? left : undefined;
}

function joinRows(join: ast.Join, clause: FromClause): Rows {
  const { program } = clause.scope;
  const [left, right] = [relationRows(join.left, clause), relationRows(join.right, clause)];
  const small = clause.hints.length === 0 ? sideToBroadcast(join, left, right) : undefined;
  const [first, second] = [left, right].map((side) =>
    side === small ? broadcast(side.chain, side.scope) : side.chain,
  );
  const other = join.right.kind === "join" ? program.assign("joined", second) : inlineCode(second);
  const both = {
    ...clause.scope,
    columns: [...left.scope.columns, ...right.scope.columns],
    open: left.scope.open || right.scope.open,
  };
  const keys = sharedKeys(join, left.scope, right.scope);
  const condition =
    keys.length > 0
      ? program.language.list(keys.map(stringCode))
      : columnCode(join.on ?? { kind: "boolean", value: true }, both).text;
  const isCross = keys.length === 0 && !join.on && ["inner", "cross", "comma"].includes(join.type);
  const kept = join.type === "semi" || join.type === "anti" ? left.scope : both;
  return {
    chain: isCross
      ? addStep(first, "crossJoin", other)
      : addStep(first, "join", other, condition, stringCode(JOIN_TYPES[join.type])),
    scope: { ...kept, columns: withKeysMerged(kept.columns, keys) },
    rowCount: Math.max(left.rowCount ?? 0, right.rowCount ?? 0),
  };
}

export interface FromClause {
  /** With no columns yet. */
  readonly scope: Scope;
  /** A table gets its alias only if something in here uses it. */
  readonly query: Node;
  readonly hints: readonly ast.Hint[];
}

export function relationRows(relation: ast.Relation, clause: FromClause): Rows {
  return relation.kind === "join" ? joinRows(relation, clause) : leafRows(relation, clause);
}
