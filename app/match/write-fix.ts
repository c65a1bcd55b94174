import { MortiseError, type Span } from "../errors";
import { nameKey } from "../plan/catalog";
import { SIDES } from "../plan/sides";
import type * as ast from "../sql/ast";
import { and, binary } from "../sql/build";
import { printExpression, printQuery } from "../sql/printer";
import { mapSubexpressions } from "../sql/walk";
import type { JoinModel } from "./join-model";
import type { QueryRunner } from "./query-runner";
import { namedEqualities, visibleColumns } from "./visible-columns";

interface Edit {
  readonly span?: Span;
  readonly text: string;
}

/** The script with the keys of `fixed` in place of those of `model`, or nothing where that cannot be written. */
export async function writeFix(
  runner: QueryRunner,
  sql: string,
  model: JoinModel,
  fixed: JoinModel,
): Promise<string | undefined> {
  if (!model.join.using && !model.join.natural) {
    const edits = model.keys.flatMap((key, position) => {
      const fixedKey = fixed.keys[position];
      return fixedKey === key
        ? []
        : SIDES.map((side) => ({ span: key[side].span, text: printExpression(fixedKey[side]) }));
    });
    return edited(sql, edits);
  }
  const rewritten = edited(sql, withoutUsing(fixed));
  try {
    await runner.describe(rewritten);
    return rewritten;
  } catch (error) {
    // A subquery names the merged key, say.
    if (error instanceof MortiseError) return undefined;
    throw error;
  }
}

function edited(sql: string, edits: readonly Edit[]): string {
  return edits
    .flatMap(({ span, text }) => (span ? [{ ...span, text }] : []))
    .sort((a, b) => b.start - a.start)
    .reduce((result, { start, end, text }) => result.slice(0, start) + text + result.slice(end), sql);
}

/** USING cannot hold an expression. Once it is ON, whatever named a merged key must say which side's it means. */
function withoutUsing({ from, join, keys, fields, select, query }: JoinModel): Edit[] {
  const merged = new Set<string>();
  function withOn(relation: ast.Relation): ast.Relation {
    if (relation.kind !== "join") return relation;
    const { using, natural, ...plain } = relation;
    const equalities = namedEqualities(relation, fields);
    for (const { right } of equalities) if (right.kind === "column") merged.add(nameKey(right.parts.at(-1) ?? ""));
    const [left, right] = [withOn(relation.left), withOn(relation.right)];
    const fixedEqualities = relation === join ? keys.map((key) => binary(key.left, "=", key.right)) : equalities;
    return { ...plain, left, right, on: and(fixedEqualities) ?? (relation.on && qualify(relation.on)) };
  }

  const visible = visibleColumns(from, fields);
  function qualify(expression: ast.Expression): ast.Expression {
    if (expression.kind !== "column") return mapSubexpressions(expression, qualify);
    const name = nameKey(expression.parts.join("."));
    return (merged.has(name) && visible.find((column) => nameKey(column.name) === name)?.expression) || expression;
  }

  const plainFrom = withOn(from);
  const items = select.items.flatMap((item): ast.SelectItem[] => {
    const { expression } = item;
    if (expression.kind === "star" && !expression.qualifier) {
      const except = (expression.except ?? []).map(({ parts }) => nameKey(parts.at(-1) ?? ""));
      return visible
        .filter(({ name }) => !except.includes(nameKey(name)))
        .map((kept) => named(kept.expression, kept.name));
    }
    if (expression.kind === "column" && !item.alias) return [named(qualify(expression), expression.parts.at(-1))];
    return [{ ...item, expression: qualify(expression) }];
  });
  const [where, having, qualifyClause] = [select.where, select.having, select.qualify].map(
    (part) => part && qualify(part),
  );
  const groupBy = select.groupBy === "all" ? "all" : select.groupBy?.map((item) => qualify(item as ast.Expression));
  const body: ast.Select = { ...select, items, from: plainFrom, where, groupBy, having, qualify: qualifyClause };

  // ORDER BY sees the output's names first.
  const outputs = items.map(
    ({ alias, expression }) => alias ?? (expression.kind === "column" && expression.parts.at(-1)),
  );
  for (const name of outputs) if (name) merged.delete(nameKey(name));
  const order = query.body === select ? (query.orderBy ?? []) : [];
  return [
    { span: select.span, text: printQuery({ kind: "query", body }) },
    ...order.map(({ expression }) => ({ span: expression.span, text: printExpression(qualify(expression)) })),
  ];
}

function named(expression: ast.Expression, name: string | undefined): ast.SelectItem {
  return expression.kind === "column" ? { expression } : { expression, alias: name };
}
