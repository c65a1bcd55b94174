export {
  blankCsvCells,
  copyCsvCells,
  markEmptyCsvCells,
  measureCsvCells,
  pointCsvCells,
  unescapeCsvCells,
} from "./cells";
export {
  encodeTextCells,
  lookUpTextCells,
  moveDictionarySlots,
  sketchTextCells,
  translateDictionaryCodes,
} from "./dictionary";
export {
  parseCsvBigints,
  parseCsvBooleans,
  parseCsvDates,
  parseCsvDoubles,
  parseCsvInts,
  parseCsvTimestamps,
  widenCsvInts,
} from "./parse-column";
export { measureCsvRows } from "./split-rows";
export { tokenizeCsv } from "./tokenize";
export { measureAscii, measureUtf8 } from "./utf8";
