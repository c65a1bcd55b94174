export { calculateNumbers, floorDivideBigints } from "./arithmetic";
export { addMonthsToDates, dateFields, truncateDates, weekdayNumbers } from "./calendar";
export { compareDoubles, compareIntegers, compareSlices } from "./compare";
export { doublesToBigints, integersToDoubles, narrowBigints, widenIntegers } from "./convert";
export { dropLeadingRun, keepLastCharacters, measureSlices, substringSlices, trimSlices } from "./cut-text";
export {
  addDecimals,
  decimalsToBigints,
  decimalsToDoubles,
  divideDecimals,
  doublesToDecimals,
  integersToDecimals,
  multiplyDecimals,
  rescaleDecimals,
} from "./decimals";
export { changeSignOfDoubles, roundDoubles, roundDoublesToBigints } from "./doubles";
export { levenshteinSlices } from "./levenshtein";
export { likeSlices } from "./like";
export { fillSteps, interleaveRows, listLengths, locateElements } from "./lists";
export { flipAsciiCase, mapCharacters, squeezeRuns } from "./map-text";
export { blendChosen, codesWithNull, combineMasks } from "./masks";
export { findMembers, indexMembers } from "./membership";
export {
  dropSpacesAround,
  parseBigintSlices,
  parseDateSlices,
  parseDecimalSlices,
  parseDoubleSlices,
  parseTimestampSlices,
} from "./parse-text";
export { containsSlices, locateSlices, replaceInSlices, splitPartSlices, splitSlices } from "./search-text";
export { joinSlices, longestSlice, sliceFixed, sliceTexts, totalSliceBytes } from "./slices";
export { writeDateSlices, writeNumberSlices } from "./write-text";
