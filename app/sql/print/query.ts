import type * as ast from "../ast";
import { quoteName } from "../quote";
import { expressionLayout, expressionList, logicalLayout, qualifiedName, windowLayout } from "./expression";
import { commas, group, indent, type Layout, NEW_LINE, packed, parentheses, SPACE, separated } from "./layout";

const JOIN_KEYWORDS: Readonly<Record<Exclude<ast.JoinType, "comma">, string>> = {
  inner: "JOIN",
  left: "LEFT JOIN",
  right: "RIGHT JOIN",
  full: "FULL JOIN",
  cross: "CROSS JOIN",
  semi: "LEFT SEMI JOIN",
  anti: "LEFT ANTI JOIN",
};

/** Clauses are parted by breaks of the enclosing group, so a short subquery stays on one line. */
export function queryLayout(query: ast.Query): Layout {
  const clauses: Layout[] = [];
  if (query.with?.length) {
    clauses.push([
      query.recursive ? "WITH RECURSIVE " : "WITH ",
      separated(query.with.map(commonTableLayout), ",", NEW_LINE),
    ]);
  }
  clauses.push(bodyLayout(query.body));
  if (query.orderBy?.length) clauses.push(listClause("ORDER BY", query.orderBy.map(orderItemLayout)));
  if (query.limit) clauses.push(["LIMIT ", expressionLayout(query.limit)]);
  if (query.offset) clauses.push(["OFFSET ", expressionLayout(query.offset)]);
  return separated(clauses, SPACE);
}

export function subqueryLayout(query: ast.Query): Layout {
  return parentheses(queryLayout(query));
}

function commonTableLayout({ name, columnAliases, maxRecursion, query }: ast.CommonTable): Layout {
  const limit = maxRecursion === undefined ? "" : ` MAX RECURSION LEVEL ${maxRecursion}`;
  return [quoteName(name), columnNames(columnAliases), limit, " AS ", subqueryLayout(query)];
}

function bodyLayout(body: ast.QueryBody): Layout {
  switch (body.kind) {
    case "query":
      return subqueryLayout(body);
    case "select":
      return selectLayout(body);
    case "values":
      return listClause("VALUES", body.rows.map(rowLayout));
    case "setOperation": {
      const operands = body.operands.map((operand, index) =>
        operand.kind === "setOperation" && !(index === 0 && continuesChain(operand, body))
          ? parentheses(bodyLayout(operand))
          : bodyLayout(operand),
      );
      return separated(operands, NEW_LINE, body.operator.toUpperCase(), body.all ? " ALL" : "", NEW_LINE);
    }
  }
}

/** Whether `first` can open `chain` without parentheses: it is of the same precedence, yet would not merge with it. */
function continuesChain(first: ast.SetOperation, chain: ast.SetOperation): boolean {
  const isSame = first.operator === chain.operator && Boolean(first.all) === Boolean(chain.all);
  return !isSame && (first.operator === "intersect") === (chain.operator === "intersect");
}

/** VALUES spreads a row that is one struct into columns, so such a row needs a struct around it. */
function rowLayout(row: readonly ast.Expression[]): Layout {
  return [row.length === 1 && row[0].kind === "struct" ? "struct" : "", parentheses(packed(expressionList(row)))];
}

function selectLayout(select: ast.Select): Layout {
  const hints = select.hints?.length ? [" /*+ ", separated(select.hints.map(hintLayout), ", "), " */"] : "";
  const clauses = [
    listClause(["SELECT", hints, select.distinct ? " DISTINCT" : ""], select.items.map(selectItemLayout)),
  ];
  if (select.from) clauses.push(["FROM ", relationLayout(select.from)]);
  for (const view of select.lateralViews ?? []) clauses.push(lateralViewLayout(view));
  if (select.where) clauses.push(conditionClause("WHERE", select.where));
  if (select.groupBy === "all") clauses.push("GROUP BY ALL");
  else if (select.groupBy?.length) clauses.push(listClause("GROUP BY", select.groupBy.map(groupingLayout)));
  if (select.having) clauses.push(conditionClause("HAVING", select.having));
  if (select.windows?.length) {
    clauses.push(
      listClause(
        "WINDOW",
        select.windows.map(({ name, window }) => [quoteName(name), " AS ", windowLayout(window)]),
      ),
    );
  }
  if (select.qualify) clauses.push(conditionClause("QUALIFY", select.qualify));
  return separated(clauses, SPACE);
}

function listClause(keyword: Layout, items: readonly Layout[]): Layout {
  return group(keyword, indent(SPACE, commas(items)));
}

function conditionClause(keyword: string, condition: ast.Expression): Layout {
  return [
    `${keyword} `,
    condition.kind === "logical" ? group(indent(logicalLayout(condition))) : expressionLayout(condition),
  ];
}

function hintLayout({ name, args }: ast.Hint): Layout {
  return [quoteName(name), args.length > 0 ? ["(", separated(expressionList(args), ", "), ")"] : ""];
}

export function selectItemLayout({ expression, alias, columnAliases }: ast.SelectItem): Layout {
  if (columnAliases?.length) return [expressionLayout(expression), " AS ", columnNames(columnAliases)];
  return [expressionLayout(expression), alias === undefined ? "" : ` AS ${quoteName(alias)}`];
}

export function orderItemLayout({ expression, descending, nulls }: ast.OrderItem): Layout {
  const isAll = expression.kind === "column" && expression.parts.join() === "ALL";
  return [
    isAll ? "ALL" : expressionLayout(expression),
    descending ? " DESC" : "",
    nulls ? ` NULLS ${nulls.toUpperCase()}` : "",
  ];
}

function groupingLayout(item: ast.GroupingItem): Layout {
  if (!("sets" in item)) return expressionLayout(item);
  const listsEverySet = item.kind === "groupingSets";
  const sets = item.sets.map((set) =>
    set.length === 1 && set[0].kind !== "struct" && !listsEverySet
      ? expressionLayout(set[0])
      : parentheses(packed(expressionList(set))),
  );
  return [listsEverySet ? "GROUPING SETS " : `${item.kind.toUpperCase()} `, parentheses(commas(sets))];
}

export function columnNames(names: readonly string[] | undefined): Layout {
  return names?.length ? parentheses(packed(names.map(quoteName))) : "";
}

export function tableName({ name, namespace = [] }: ast.TableName): string {
  return qualifiedName([...namespace, name]);
}

export function relationLayout(relation: ast.Relation): Layout {
  if (relation.kind === "join") return joinLayout(relation);
  const alias =
    relation.alias === undefined ? "" : [` ${quoteName(relation.alias)}`, columnNames(relation.columnAliases)];
  if (relation.kind === "table") return [tableName(relation), alias];
  const source = relation.kind === "derived" ? subqueryLayout(relation.query) : expressionLayout(relation.call);
  return [relation.lateral ? "LATERAL " : "", source, alias];
}

function joinLayout(join: ast.Join): Layout {
  const left = relationLayout(join.left);
  const right = join.right.kind === "join" ? parentheses(relationLayout(join.right)) : relationLayout(join.right);
  if (join.type === "comma") return [left, ",", group(indent(SPACE, right))];
  const joined = [left, NEW_LINE, join.natural ? "NATURAL " : "", `${JOIN_KEYWORDS[join.type]} `, right];
  if (join.using?.length) return [joined, " USING ", parentheses(packed(expressionList(join.using)))];
  if (!join.on) return joined;
  return [
    joined,
    group(indent(SPACE, "ON ", join.on.kind === "logical" ? group(logicalLayout(join.on)) : expressionLayout(join.on))),
  ];
}

function lateralViewLayout({ call, outer, alias, columnAliases }: ast.LateralView): Layout {
  return [
    outer ? "LATERAL VIEW OUTER " : "LATERAL VIEW ",
    expressionLayout(call),
    alias === undefined ? "" : ` ${quoteName(alias)}`,
    columnAliases?.length ? ` AS ${columnAliases.map(quoteName).join(", ")}` : "",
  ];
}
