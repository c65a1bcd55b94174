import type { Rule } from "../rewrite/context";
import { chooseBuildSide } from "./choose-build-side";
import { commaJoins } from "./comma-joins";
import { factorOr } from "./factor-or";
import { foldConstants } from "./fold-constants";
import { inlineProjections } from "./inline-projections";
import { markToSemi } from "./mark-to-semi";
import { nullSafeEquality } from "./null-safe-equality";
import { orderJoins } from "./order-joins";
import { outerToAnti } from "./outer-to-anti";
import { outerToInner } from "./outer-to-inner";
import { pruneColumns } from "./prune-columns";
import { pushFilters } from "./push-filters";
import { simplifyConditions } from "./simplify-conditions";
import { topN } from "./top-n";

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

  // Filtered inputs give the estimates that the order needs.
  orderJoins,

  // With the shape settled, the choices that change no row.
  topN,
  pruneColumns,
  inlineProjections,
  chooseBuildSide,
];
