// The bytes that numbers, dates and times are written with.

export const SPACE: u8 = 0x20;
export const PLUS: u8 = 0x2b;
export const COMMA: u8 = 0x2c;
export const MINUS: u8 = 0x2d;
export const POINT: u8 = 0x2e;
export const COLON: u8 = 0x3a;
export const LETTER_T: u8 = 0x54;
