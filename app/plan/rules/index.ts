import type { Rule } from "../rewrite/context";
import { aggregateWithoutPairs } from "./aggregate-without-pairs";
import { chooseBuildSide } from "./choose-build-side";
import { commaJoins } from "./comma-joins";
import { copyKeyFilters } from "./copy-key-filters";
import { countDistinctGroups } from "./count-distinct-groups";
import { differenceToRange } from "./difference-to-range";
import { existsByExtremes } from "./exists-by-extremes";
import { factorOr } from "./factor-or";
import { foldConstants } from "./fold-constants";
import { inlineProjections } from "./inline-projections";
import { joinToSemi } from "./join-to-semi";
import { markToSemi } from "./mark-to-semi";
import { nullSafeEquality } from "./null-safe-equality";
import { orJoin } from "./or-join";
import { orderJoins } from "./order-joins";
import { outerToAnti } from "./outer-to-anti";
import { outerToInner } from "./outer-to-inner";
import { pruneColumns } from "./prune-columns";
import { pushFilters } from "./push-filters";
import { similarTextJoin } from "./similar-text-join";
import { simplifyConditions } from "./simplify-conditions";
import { splitDistinctSides } from "./split-distinct-sides";
import { topN } from "./top-n";
import { topNPerGroup } from "./top-n-per-group";

/** The rules in the order that they run. Each runs once where it is listed, so planning always ends. */
export const RULES: readonly Rule[] = [
  // Take away what hides one node from another. Pruning first spares the other rules the width of the tables.
  pruneColumns,
  inlineProjections,

  // Bring conditions to the form that the rules below look for: comparisons, joined by AND.
  foldConstants,
  simplifyConditions,
  nullSafeEquality,
  factorOr,

  // Put each condition where it first applies. That sets it on top of the joins that it can simplify,
  // and a simpler join may let it further down.
  commaJoins,
  pushFilters,
  markToSemi,
  outerToInner,
  pushFilters,
  outerToAnti,
  copyKeyFilters,

  // Filtered inputs give the estimates that the order needs.
  differenceToRange,
  orderJoins,

  // Avoid pairs where only their totals or their existence is asked for. Each of these looks at the last join.
  splitDistinctSides,
  joinToSemi,
  aggregateWithoutPairs,

  // Find something to hash on for the joins that would still test every pair. These read their inputs more than once,
  // so they come after the rules that reshape those, and they leave new conditions to be put in place.
  similarTextJoin,
  orJoin,
  pushFilters,
  existsByExtremes,

  // With the shape settled, the choices that change no row.
  countDistinctGroups,
  topN,
  topNPerGroup,
  pruneColumns,
  inlineProjections,
  chooseBuildSide,
];
