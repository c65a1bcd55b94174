export { countNonNegative, indexSlots, internSlots } from "./direct-table";
export { countGroupRows, placeGroupRows, selectCompanions } from "./group-rows";
export { correctIds, guessIds } from "./guesses";
export { findKeys, indexKeys, internKeys, rehashSlots } from "./hash-table";
export { narrowDecimalKeys, orderDoubles, packSlots, packWords } from "./pack";
export { markRepeats, splitRepeats } from "./repeats";
export { addTextLengths, appendBytes, appendIntegers, lengthsToOffsets } from "./serialize";
export { selectShare } from "./shares";
