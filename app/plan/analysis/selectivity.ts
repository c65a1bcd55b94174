import type { Expression } from "../expression";
import { conjuncts, referencedColumns } from "../expression-tree";
import type { Estimates } from "./estimates";

/** The customary guesses, for conditions that the statistics say nothing about. */
const EQUALITY_GUESS = 0.1;
const GENERAL_GUESS = 1 / 3;

/** The share of rows for which a condition holds. Conditions are taken to be independent. */
export function selectivity(condition: Expression, estimates: Estimates): number {
  if (condition.kind === "literal") return condition.value === true ? 1 : 0;
  if (condition.kind !== "call") return 0.5;
  const { name, args } = condition;
  const equalShare = (): number => 1 / (estimates.distinctValues(args[0]) ?? 1 / EQUALITY_GUESS);
  switch (name) {
    case "and":
      return args.reduce((share, arg) => share * selectivity(arg, estimates), 1);
    case "or":
      return 1 - args.reduce((share, arg) => share * (1 - selectivity(arg, estimates)), 1);
    case "not":
      return 1 - selectivity(args[0], estimates);
    case "isnull":
      return estimates.nullShare(args[0]);
    case "isnotnull":
      return 1 - estimates.nullShare(args[0]);
    case "=":
    case "<=>":
      return 1 / (largestDistinct(args, estimates) ?? 1 / EQUALITY_GUESS);
    case "<>":
      return Math.max(1 - equalShare(), EQUALITY_GUESS);
    case "in":
      return Math.min(1, (args.length - 1) * equalShare());
    case "<":
    case "<=":
      return shareBelow(args[0], args[1], estimates);
    case ">":
    case ">=":
      return shareBelow(args[1], args[0], estimates);
    default:
      return GENERAL_GUESS;
  }
}

function largestDistinct(operands: readonly Expression[], estimates: Estimates): number | undefined {
  const counts = operands.flatMap((operand) =>
    operand.kind === "literal" ? [] : (estimates.distinctValues(operand) ?? []),
  );
  return counts.length > 0 ? Math.max(...counts) : undefined;
}

/** Values are taken to be spread evenly between their bounds. */
function shareBelow(low: Expression, high: Expression, estimates: Estimates): number {
  const [column, limit] = low.kind === "column" ? [low, high] : [high, low];
  const bounds = column.kind === "column" && estimates.boundsOfColumn(column.id);
  if (!bounds || limit.kind !== "literal" || limit.value === null) return GENERAL_GUESS;
  const width = Number(bounds.max - bounds.min) + 1;
  const below = (Number(limit.value) - Number(bounds.min) + 0.5) / width;
  return Math.min(1, Math.max(0, column === low ? below : 1 - below));
}

/**
 * The rows of an inner join. Each key value is taken to occur on both sides. Several keys usually make up one
 * composite key, which cannot have more values than the larger side has rows.
 */
export function matchingPairs(
  left: number,
  right: number,
  condition: Expression | undefined,
  estimates: Estimates,
): number {
  let keyValues = 1;
  let mostValues = Math.max(left, right);
  let share = 1;
  for (const part of conjuncts(condition)) {
    if (!isKeyEquality(part)) share *= selectivity(part, estimates);
    else {
      const values = largestDistinct(part.args, estimates) ?? Math.min(left, right);
      keyValues *= values;
      mostValues = Math.max(mostValues, values);
    }
  }
  return (left * right * share) / Math.max(1, Math.min(keyValues, mostValues));
}

function isKeyEquality(condition: Expression): condition is Expression & { args: readonly Expression[] } {
  if (condition.kind !== "call" || (condition.name !== "=" && condition.name !== "<=>")) return false;
  return condition.args.every((arg) => referencedColumns([arg]).size > 0);
}
