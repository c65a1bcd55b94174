export { finishBoundedExtremes, updateBoundedExtremes } from "./bounded-extremes";
export { divideWideSums } from "./decimal-averages";
export { updateExtremes } from "./extremes";
export { finishCorrelations, finishVariances, mergeMoments, updateJointMoments, updateMoments } from "./moments";
export { addRunLengths, appendRun, finishPercentiles, placeGroupDoubles } from "./percentiles";
export { keepPicks, offerPicks } from "./picks";
export { flagCountsFrom, mergeCounts, readStateField, updateCounts } from "./states";
export {
  finishAverages,
  finishWideAverages,
  mergeSums,
  mergeWideSums,
  updateBareSums,
  updateSums,
  updateWideSums,
  wideSumsFit,
} from "./sums";
