export { andBitmaps, copyBits, countSetBits, packBits, unpackBits } from "./bitmap";
export { widenBounds } from "./bounds";
export { copyBytes, fillBytes } from "./bytes";
export { hashFixed, hashTexts } from "./hash";
export { addToInt32s, fillInt32, fillSequence, markNullsMissing, selectFlagged } from "./rows";
export { listElementRows, takeFixed, takeOffsets, takeText, takeValidity } from "./take";
