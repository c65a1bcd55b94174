export { countNonNegative, indexSlots, internSlots } from "./direct-table";
export { countGroupRows, placeGroupRows, selectCompanions } from "./group-rows";
export { findKeys, indexKeys, internKeys, rehashSlots, selectShare } from "./hash-table";
export { narrowDecimalKeys, orderDoubles, packSlots, packWords } from "./pack";
export { addTextLengths, appendBytes, appendIntegers, lengthsToOffsets } from "./serialize";
