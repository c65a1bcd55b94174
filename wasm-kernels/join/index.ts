export { markUnequalTextsMissing } from "./check-texts";
export { positionsInLists, startsOfLists } from "./lists";
export { buildMaxTree, startAtFloors } from "./max-tree";
export { flagRows, pairLeaders, pairRanges, pairRangesAboveFloors, positionsToRows } from "./pairs";
export {
  cutRanges,
  cutRangesByBytes,
  dropFlaggedRanges,
  flagNonEmptyRanges,
  flagWholeRanges,
  rangesOfLeaders,
} from "./ranges";
