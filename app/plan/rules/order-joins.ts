import type { Estimates } from "../analysis/estimates";
import { conjunction, conjuncts } from "../expression-tree";
import type { Join, Plan } from "../plan";
import type { Rule, RuleContext } from "../rewrite/context";
import { joinGraph, joinInputs, type Link, linksOf } from "../rewrite/join-graph";
import { rewriteInputs } from "../rewrite/traverse";

/**
 * Greedy operator ordering: of the pairs that a condition links, join the one with the smallest result, until one
 * plan is left. A cross product is formed only when nothing is linked any more.
 */
export const orderJoins: Rule = {
  name: "order-joins",
  summary: "Joins first the tables that give the fewest rows.",
  apply: order,
};

/** Estimates are rough, so the written order stands unless the new one makes at most this share of its rows. */
const WORTHWHILE_SHARE = 0.7;

/** Some inputs, joined. It is known by the lowest of their positions. */
type Parts = Map<number, Plan>;

function order(plan: Plan, context: RuleContext): Plan {
  // A condition that can fail must meet no new rows, so its join keeps its inputs.
  const canMove = (join: Join): boolean =>
    join.type === "inner" && !(join.condition && context.canFail(join.condition));
  if (plan.kind !== "join" || !canMove(plan)) return rewriteInputs(plan, (input) => order(input, context));

  const tables = new Set(joinGraph(plan, canMove).inputs);
  const orderInputs = (node: Plan): Plan =>
    tables.has(node) ? order(node, context) : rewriteInputs(node, orderInputs);
  const written = orderInputs(plan) as Join;
  const { inputs, conditions, hinted } = joinGraph(written, canMove);
  if (inputs.length < 3) return written;

  const greedy = joinGreedily(inputs, linksOf(inputs, conditions), hinted, context.estimates);
  const leaves = new Set(inputs);
  function rowsWithin(join: Plan): number {
    if (join.kind !== "join" || leaves.has(join)) return 0;
    return context.estimates.rows(join) + rowsWithin(join.left) + rowsWithin(join.right);
  }
  const cost = ({ left, right }: Join): number => rowsWithin(left) + rowsWithin(right);
  return cost(greedy) < cost(written) * WORTHWHILE_SHARE ? { ...greedy, span: written.span } : written;
}

function joinGreedily(
  inputs: readonly Plan[],
  allLinks: readonly Link[],
  hinted: ReadonlySet<Plan>,
  estimates: Estimates,
): Join {
  const parts: Parts = new Map(inputs.entries());
  let links = allLinks;
  while (parts.size > 1) {
    const candidates = linkedPairs(links);
    if (candidates.length === 0) {
      const [a, b] = [...parts]
        .sort(([, x], [, y]) => estimates.rows(x) - estimates.rows(y))
        .map(([position]) => position);
      candidates.push({ first: Math.min(a, b), second: Math.max(a, b), links: [] });
    }
    const joins = candidates.map((pair) => ({
      pair,
      plan: joinInputs(parts.get(pair.first) as Plan, parts.get(pair.second) as Plan, pair.links, hinted),
    }));
    const best = joins.reduce((a, b) => (estimates.rows(b.plan) < estimates.rows(a.plan) ? b : a));
    const { first, second } = best.pair;
    parts.set(first, best.plan).delete(second);
    links = links
      .filter((link) => !best.pair.links.includes(link))
      .map((link) =>
        link.inputs.has(second)
          ? { ...link, inputs: new Set([...link.inputs].map((position) => (position === second ? first : position))) }
          : link,
      );
  }
  const joined = parts.get(0) as Join;
  return {
    ...joined,
    condition: conjunction([...conjuncts(joined.condition), ...links.map(({ condition }) => condition)]),
  };
}

interface Pair {
  readonly first: number;
  readonly second: number;
  readonly links: Link[];
}

function linkedPairs(links: readonly Link[]): Pair[] {
  const pairs = new Map<string, Pair>();
  for (const link of links) {
    if (link.inputs.size !== 2) continue;
    const [first, second] = [...link.inputs].sort((a, b) => a - b);
    const pair = pairs.get(`${first} ${second}`) ?? { first, second, links: [] };
    pair.links.push(link);
    pairs.set(`${first} ${second}`, pair);
  }
  return [...pairs.values()];
}
