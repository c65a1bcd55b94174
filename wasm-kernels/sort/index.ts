export { leadingWords, queueRanges, sortWaitingRanges } from "./radix-sort";
export { countWordsUpTo, invertOrder, selectWordsBetween } from "./shares";
