import { type DataType, STRING, sameType, typeName } from "../columns/types";
import { MortiseError } from "../errors";
import { nameKey } from "../plan/catalog";
import { otherSide, SIDES } from "../plan/sides";
import type * as ast from "../sql/ast";
import { and, binary, conjuncts } from "../sql/build";
import { parseQuery } from "../sql/parser";
import { printExpression, printQuery, printRelation } from "../sql/printer";
import { type FoundJoin, findJoin, type Leaf, leavesOf, qualifierOf, type WithClause } from "./list-joins";
import type { QueryRunner } from "./query-runner";
import type { Side } from "./report-types";
import { type LeafFields, namedEqualities, sideReader } from "./visible-columns";

export interface Key extends Readonly<Record<Side, ast.Expression>> {
  readonly nullSafe: boolean;
  readonly types: Readonly<Record<Side, DataType>>;
  /** The type in which the two are compared. */
  readonly type: DataType;
  /** Why the join fails on this key. */
  readonly failure?: string;
}

/** A join taken apart, so that queries about it can be written. */
export interface JoinModel extends FoundJoin {
  /** The FROM clause that `join` is part of. Here, and in `join`, every table has a name of its own. */
  readonly from: ast.Relation;
  readonly fields: LeafFields;
  readonly keys: readonly Key[];
  /** The rest of the condition. */
  readonly further: readonly ast.Expression[];
}

export async function modelJoin(runner: QueryRunner, sql: string, joinIndex: number): Promise<JoinModel> {
  const found = findJoin(sql, joinIndex);
  const { from, join } = withOwnNames(found);
  const fields = await describeLeaves(runner, from, join, found.scopes);
  const sidesOf = sideReader(join, fields);
  const onlyReads = (expression: ast.Expression, side: Side): boolean => {
    const sides = sidesOf(expression);
    return sides.size === 1 && sides.has(side);
  };
  const pairs: Pick<Key, Side | "nullSafe">[] = [];
  const further: ast.Expression[] = [];
  for (const part of conditionParts(join, found.select, fields)) {
    if (part.kind === "binary" && (part.operator === "=" || part.operator === "<=>")) {
      const [left, right] = onlyReads(part.left, "left") ? [part.left, part.right] : [part.right, part.left];
      if (onlyReads(left, "left") && onlyReads(right, "right")) {
        pairs.push({ left, right, nullSafe: part.operator === "<=>" });
        continue;
      }
    }
    further.push(part);
  }
  const model = { ...found, from, join, fields, further, keys: [] };
  return { ...model, keys: await Promise.all(pairs.map((pair) => typeKey(runner, model, pair))) };
}

/** Puts a query under the WITH clauses that the join sees, and lays it out for people. */
export function inScope(sql: string, { scopes }: Pick<JoinModel, "scopes">): string {
  const under = (query: ast.Query, scope: WithClause): ast.Query =>
    query.with ? { kind: "query", ...scope, body: query } : { ...query, ...scope };
  return printQuery(scopes.reduceRight(under, parseQuery(sql)));
}

export function sideSql({ join }: JoinModel, side: Side): string {
  return printRelation(join[side]);
}

/** For a FROM clause: `side` joined to the other side. A join that fails matches nothing. */
export function joinedSql({ join, keys, further }: JoinModel, side: Side, type: ast.JoinType): string {
  const equalities = keys.map((key) => binary(key.left, key.nullSafe ? "<=>" : "=", key.right));
  const fails = keys.some((key) => key.failure);
  const on: ast.Expression = (fails ? undefined : and([...equalities, ...further])) ?? {
    kind: "boolean",
    value: !fails,
  };
  return printRelation({ kind: "join", type, left: join[side], right: join[otherSide(side)], on });
}

/** A key as the join compares it. */
export function comparedSql(key: Key, side: Side): string {
  const { type } = key;
  return printExpression(sameType(key.types[side], type) ? key[side] : { kind: "cast", operand: key[side], type });
}

export function anyOf(conditions: readonly string[]): string {
  return conditions.length === 0 ? "FALSE" : conditions.join(" OR ");
}

export function nullKeySql({ keys }: JoinModel, side: Side): string {
  return anyOf(keys.map((key) => printExpression({ kind: "is", test: "null", operand: key[side] })));
}

/** In `FROM a, b WHERE a.k = b.k`, the condition is what WHERE says about both sides. */
function conditionParts(join: ast.Join, { where }: ast.Select, fields: LeafFields): ast.Expression[] {
  if (join.on) return conjuncts(join.on);
  if (join.using || join.natural) return namedEqualities(join, fields);
  if (!["inner", "cross", "comma"].includes(join.type)) return [];
  const sidesOf = sideReader(join, fields);
  return conjuncts(where).filter((part) => sidesOf(part).size === 2 && !sidesOf(part).has("elsewhere"));
}

/** USING needs no qualifiers, but the conditions written here do. */
function withOwnNames({ join, select }: FoundJoin): Pick<JoinModel, "from" | "join"> {
  const taken = new Set<string>();
  let renamedJoin = join;
  function rename(relation: ast.Relation): ast.Relation {
    if (relation.kind === "join") {
      const renamed = { ...relation, left: rename(relation.left), right: rename(relation.right) };
      if (relation === join) renamedJoin = renamed;
      return renamed;
    }
    const name = qualifierOf(relation);
    const alias = name === undefined || taken.has(nameKey(name)) ? `${name ?? "subquery"}_${taken.size + 1}` : name;
    taken.add(nameKey(alias));
    return alias === name ? relation : { ...relation, alias };
  }
  const from = rename(select.from ?? join);
  return { from, join: renamedJoin };
}

async function describeLeaves(
  runner: QueryRunner,
  from: ast.Relation,
  join: ast.Join,
  scopes: readonly WithClause[],
): Promise<LeafFields> {
  const needed = new Set<Leaf>(leavesOf(join));
  const described = leavesOf(from).map(async (leaf) => {
    try {
      return [leaf, await runner.describe(inScope(`SELECT * FROM ${printRelation(leaf)}`, { scopes }))] as const;
    } catch (error) {
      if (needed.has(leaf)) throw error;
      return [leaf, []] as const;
    }
  });
  return new Map(await Promise.all(described));
}

async function typeKey(runner: QueryRunner, model: JoinModel, pair: Pick<Key, Side | "nullSafe">): Promise<Key> {
  const [left, right] = SIDES.map((side) => printExpression(pair[side]));
  const typeOf = async (expression: string, from: string): Promise<DataType> =>
    (await runner.describe(inScope(`SELECT ${expression} FROM ${from}`, model)))[0].type;
  const [leftType, rightType] = await Promise.all([
    typeOf(left, sideSql(model, "left")),
    typeOf(right, sideSql(model, "right")),
  ]);
  const types = { left: leftType, right: rightType };
  if (sameType(leftType, rightType)) return { ...pair, types, type: leftType };
  try {
    // `coalesce` brings its arguments to the same type as `=` does.
    return { ...pair, types, type: await typeOf(`coalesce(${left}, ${right})`, joinedSql(model, "left", "inner")) };
  } catch (error) {
    if (!(error instanceof MortiseError) || !["TYPE_MISMATCH", "SPARK_ERROR"].includes(error.code)) throw error;
    const failure = `${left} is ${typeName(leftType)} and ${right} is ${typeName(rightType)}, which cannot be compared.`;
    return { ...pair, types, type: STRING, failure };
  }
}
