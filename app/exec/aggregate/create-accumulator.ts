import { byteWidth } from "../../columns/types";
import type { AggregateCall } from "../../plan/plan";
import type { KeyColumn } from "../keys/key-layout";
import type { Accumulator } from "./accumulator";
import { createCount } from "./count";
import { createBoundedExtreme, createExtreme, fitsScore } from "./extreme";
import { createList } from "./lists";
import { createMoments } from "./moments";
import { createPercentile } from "./percentile";
import { createPick } from "./pick";
import type { StateSpace } from "./states";
import { createBareSum, createSum, createWideSum } from "./sum";

/** The call in the form that the accumulators take. */
export function normalizeCall(call: AggregateCall): AggregateCall {
  if (call.name === "collect_set") return { ...call, name: "collect_list", distinct: true };
  return call.name === "min" || call.name === "max" ? { ...call, distinct: false } : call;
}

/** Whether a merge goes over the rows again, which makes it as costly as aggregating. */
export function mergesRows({ name, distinct }: AggregateCall): boolean {
  return Boolean(distinct) || name === "collect_list";
}

/** The caller applies DISTINCT and FILTER. */
export function createAccumulator(call: AggregateCall, args: readonly KeyColumn[], space: StateSpace): Accumulator {
  switch (call.name) {
    case "count":
      return createCount(space);
    case "sum":
    case "avg": {
      const [{ type, facts }] = args;
      if (type.kind !== "int" && type.kind !== "double") return createWideSum(call, space);
      const isNeverNull = space.hasNoEmptyGroups && !call.filter && facts?.nullCount === 0;
      return call.name === "sum" && isNeverNull ? createBareSum(call, space) : createSum(call, space);
    }
    case "min":
    case "max": {
      const [{ type, facts }] = args;
      if (![4, 8].includes(byteWidth(type))) return createPick(call, space);
      const bounds = facts?.bounds;
      return bounds && fitsScore(bounds) ? createBoundedExtreme(call, bounds, space) : createExtreme(call, space);
    }
    case "first":
    case "last":
    case "single":
    case "min_by":
    case "max_by":
      return createPick(call, space);
    case "collect_list":
      return createList(call, args[0], space.arena);
    case "percentile":
      return createPercentile(call, args[0], space.arena);
    case "var_samp":
    case "var_pop":
    case "stddev_samp":
    case "stddev_pop":
    case "covar_samp":
    case "covar_pop":
    case "corr":
      return createMoments(call, space);
    default:
      throw new Error(`The aggregate ${call.name} has no accumulator.`);
  }
}
