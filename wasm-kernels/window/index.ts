export { enterScores, selectContenders } from "./contenders";
export { findDistinctInRanges, noteLastOccurrences } from "./distinct";
export { clampToPartitions, searchFrameBounds } from "./frames";
export { listValidRows, measureRanges, pickedOrDefault, pickInRanges } from "./ranges";
export { numberBuckets, numberFromStarts, sharesOfPartitions } from "./ranks";
export { flagKeyChanges, locateRuns } from "./runs";
export { buildStateLevel, foldRanges, readSmallestRows } from "./state-tree";
export { buildWaveletLevel, percentilesInRanges } from "./wavelet";
