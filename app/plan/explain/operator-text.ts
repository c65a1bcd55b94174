import { countOf } from "../../wording";
import { type JoinBound, splitJoinCondition } from "../join-condition";
import type { GroupJoin, Join, JoinType, Plan, Window } from "../plan";
import { outputIds } from "../plan-tree";
import { type ExpressionWriter, listText } from "./expression-text";

export interface OperatorText {
  readonly label: string;
  readonly detail: string;
}

const JOIN_NAMES: Readonly<Record<JoinType, string>> = {
  inner: "Inner",
  left: "Left",
  right: "Right",
  full: "Full",
  semi: "Semi",
  anti: "Anti",
  mark: "Mark",
};

export function operatorText(plan: Plan, writer: ExpressionWriter): OperatorText {
  switch (plan.kind) {
    case "scan":
      return text("Scan", `${plan.table} [${listText(plan.columns, (column) => writer.column(column))}]`);
    case "values":
      return text(
        "Values",
        `${countOf(plan.rows.length, "row")} [${listText(plan.columns, (column) => writer.column(column))}]`,
      );
    case "filter":
      return text("Filter", writer.text(plan.condition));
    case "project":
      return text(
        "Project",
        listText(plan.assignments, (assignment) => writer.assignment(assignment)),
      );
    case "join":
      return joinText(plan, writer);
    case "groupJoin":
      return text(
        "Group join",
        listText(plan.aggregates, (call) => writer.aggregate(call)),
        ...matchText(plan, "right", writer),
      );
    case "aggregate": {
      const keys = listText(plan.keys, (key) => writer.assignment(key));
      if (plan.aggregates.length === 0) return text("Distinct", keys);
      return text(
        "Aggregate",
        listText(plan.aggregates, (call) => writer.aggregate(call)),
        keys && `by ${keys}`,
      );
    }
    case "expand":
      return text("Expand", `${plan.projections.length} grouping sets`);
    case "sort":
      return text(plan.limit === undefined ? "Sort" : `Top ${plan.limit}`, writer.order(plan.keys));
    case "limit":
      return text("Limit", plan.count < Infinity && String(plan.count), plan.offset > 0 && `offset ${plan.offset}`);
    case "union":
      return text(
        "Union all",
        listText(plan.columns, (column) => writer.column(column)),
      );
    case "window":
      return windowText(plan, writer);
    case "explode":
      return text(
        plan.outer ? "Explode outer" : "Explode",
        `${writer.text(plan.array)} AS ${writer.column(plan.element)}`,
      );
    case "recursion":
      return text("Recursion", `at most ${plan.maxRounds} rounds`);
  }
}

function text(label: string, ...parts: (string | false | undefined)[]): OperatorText {
  return { label, detail: parts.filter(Boolean).join("; ") };
}

function joinText(join: Join, writer: ExpressionWriter): OperatorText {
  const { type, condition, markColumn, buildSide = "right" } = join;
  const label = type === "inner" && !condition ? "Cross join" : `${JOIN_NAMES[type]} join`;
  return text(
    label,
    ...matchText(join, buildSide, writer),
    markColumn && `as ${writer.column(markColumn)}`,
    `build ${buildSide}`,
  );
}

/** The condition, by how the executor answers each part. */
function matchText(
  join: Join | GroupJoin,
  buildSide: "left" | "right",
  writer: ExpressionWriter,
): (string | false | undefined)[] {
  const [probeIds, buildIds] = (buildSide === "right" ? [join.left, join.right] : [join.right, join.left]).map(
    outputIds,
  );
  const { keys, range, secondBound, residual } = splitJoinCondition(join.condition, probeIds, buildIds);
  const bounds = secondBound ? [...range, secondBound] : range;
  const boundText = ({ build, operator, probe }: JoinBound): string =>
    `${writer.text(build)} ${operator} ${writer.text(probe)}`;
  const keyTexts = keys.map(({ probe, build, nullSafe }) =>
    (buildSide === "right" ? [probe, build] : [build, probe])
      .map((side) => writer.text(side))
      .join(nullSafe ? " <=> " : " = "),
  );
  return [
    keys.length > 0 && `hash on ${keyTexts.join(", ")}`,
    bounds.length > 0 && `sorted range ${bounds.map(boundText).join(", ")}`,
    residual && `${keys.length + bounds.length > 0 ? "then test" : "test every pair for"} ${writer.text(residual)}`,
  ];
}

function windowText({ calls, partitionBy, orderBy, limit }: Window, writer: ExpressionWriter): OperatorText {
  return text(
    "Window",
    listText(calls, (call) => writer.aggregate(call)),
    partitionBy.length > 0 && `partition by ${writer.list(partitionBy)}`,
    orderBy.length > 0 && `order by ${writer.order(orderBy)}`,
    limit !== undefined && `first ${limit} of each`,
  );
}
