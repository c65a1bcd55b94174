import type { Rule } from "../rewrite/context";
import { joinKeys, testsExistence } from "../rewrite/joins";
import { bottomUp } from "../rewrite/traverse";

/** A right side this small costs nothing to hold, and holding it leaves the result in the left table's order. */
const ALWAYS_HELD_ROWS = 5000;
/** Near a tie the right side is held, since most types of join are simplest that way. */
const LEFT_SHARE = 0.6;

/** A join holds one side in memory and streams the other past it. A BROADCAST hint has already chosen. */
export const chooseBuildSide: Rule = {
  name: "choose-build-side",
  summary: "Holds the smaller side of a join in memory.",
  apply: (plan, { estimates }) =>
    bottomUp(plan, (node) => {
      if (node.kind !== "join" || node.buildSide) return undefined;
      // A test for existence stops at a row's first match only if the right side is held.
      if (testsExistence(node) && joinKeys(node).rest.length > 0) return undefined;
      const right = estimates.rows(node.right);
      return right > ALWAYS_HELD_ROWS && estimates.rows(node.left) < right * LEFT_SHARE
        ? { ...node, buildSide: "left" }
        : undefined;
    }),
};
