import { sameType } from "../../columns/types";
import type * as ast from "../../sql/ast";
import { printExpression, printQuery } from "../../sql/printer";
import { mapNodes, sameTree } from "../../sql/walk";
import { optimize } from "../optimize";
import { outputColumns } from "../plan-tree";
import { aggregateWithoutPairs } from "../rules/aggregate-without-pairs";
import { joinToSemi } from "../rules/join-to-semi";
import { type Advice, nodesOfKind, type Subject, tryBind } from "./advice";
import { columnsRead, findSelfJoin, groupedForm, type SelfJoin } from "./self-join-sql";

/** Says what Mortise does with a table joined to itself on equal keys, and how to get the same from Spark. */
export function selfJoinAdvice(subject: Subject): Advice[] {
  return nodesOfKind(subject.query, "select").flatMap((select): Advice[] => {
    const selfJoin = findSelfJoin(select);
    if (!selfJoin) return [];
    const sql = equivalentSql(selfJoin, subject);
    const message = [whatMortiseDoes(selfJoin, subject), ...(sql ? [forSpark(selfJoin)] : [])].join(" ");
    return [{ kind: "self-join", title: "This self-join runs as a group by", message, span: select.from?.span, sql }];
  });
}

function whatMortiseDoes({ table, keys, needsTwoRows }: SelfJoin, { plan, catalog }: Subject): string {
  const grouping = `Mortise groups ${table.name} by ${keys.map(({ expression }) => printExpression(expression)).join(", ")}`;
  const { firedRules } = optimize(plan, catalog);
  if ([aggregateWithoutPairs, joinToSemi].some(({ name }) => firedRules.includes(name))) {
    return `${grouping} and works the answer out from each group, without making the pairs.`;
  }
  return `${grouping} and pairs rows only within a group${needsTwoRows ? ", so a row that is alone in its group costs no more work" : ""}.`;
}

function forSpark({ keys }: SelfJoin): string {
  const rewrite =
    "Spark shuffles the table for each side of the join. There, this query gives the same rows with one shuffle, as long as each group fits in memory.";
  const guard =
    " Keep its IS NOT NULL: GROUP BY puts NULL keys in one group, whereas the join matches them with nothing.";
  return keys.some(({ nullSafe }) => !nullSafe) ? rewrite + guard : rewrite;
}

/** Undefined unless the rewritten query is valid and has the original's types, which a clash of names could spoil. */
function equivalentSql(selfJoin: SelfJoin, subject: Subject): string | undefined {
  const everything: ast.Select = { kind: "select", items: [{ expression: { kind: "star" } }], from: selfJoin.table };
  const columns = tryBind(subject, { kind: "query", body: everything })?.columns.map(({ name }) => name);
  if (!columns) return undefined;
  const grouped = groupedForm(selfJoin, columns, columnsRead(subject.query, selfJoin));
  const rewritten = mapNodes(subject.query, (node) => {
    if (node.kind === "select" && node.span === selfJoin.select.span) return grouped;
    return node.kind === "query" && node.body === grouped && grouped.distinct ? orderedByPosition(node, grouped) : node;
  });
  const [before, after] = [outputColumns(subject.plan), tryBind(subject, rewritten)?.columns];
  const isSame =
    after?.length === before.length && after.every(({ type }, position) => sameType(type, before[position].type));
  return isSame ? printQuery(rewritten) : undefined;
}

/** After SELECT DISTINCT, Spark cannot order by a struct's field, even one that is selected. */
function orderedByPosition(query: ast.Query, { items }: ast.Select): ast.Query {
  const orderBy = query.orderBy?.map((key): ast.OrderItem => {
    const index = items.findIndex(({ expression }) => sameTree(expression, key.expression));
    const isCounted = index >= 0 && !items.slice(0, index).some(({ expression }) => expression.kind === "star");
    return isCounted ? { ...key, expression: { kind: "number", text: String(index + 1) } } : key;
  });
  return { ...query, orderBy };
}
