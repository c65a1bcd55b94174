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
export { sketchTextCells } from "./sketch";
export { measureCsvRows } from "./split-rows";
export { tokenizeCsv } from "./tokenize";
export { measureAscii, measureUtf8 } from "./utf8";
