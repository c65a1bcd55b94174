// Numbers that select what a kernel does. This file is both AssemblyScript and TypeScript: the callers import it too.

export const ADD = 0;
export const SUBTRACT = 1;
export const MULTIPLY = 2;
/** Between integers, it drops the fraction. */
export const DIVIDE = 3;
export const REMAINDER = 4;
export const POSITIVE_REMAINDER = 5;
export const BIT_AND = 6;
export const BIT_OR = 7;
export const BIT_XOR = 8;

export const HALF_UP = 0;
export const HALF_EVEN = 1;
export const FLOOR = 2;
export const CEILING = 3;
export const DOWN = 4;

export const YEAR = 0;
export const QUARTER = 1;
export const MONTH = 2;
export const DAY = 3;
export const DAY_OF_YEAR = 4;
export const WEEK = 5;
export const YEAR_OF_WEEK = 6;

/** In a table of characters: the character is removed, or its row is declined. */
export const DROP_CHARACTER = -1;
export const DECLINE_CHARACTER = -2;

/** Room for the text of any BIGINT, DATE or TIMESTAMP. */
export const TEXT_STRETCH_BYTES = 32;

/** The most digits that a 64-bit integer always holds. */
export const MAX_WORD_DIGITS = 18;
