/**
 * The syntax tree: immutable plain data. Names are unquoted and keep their letter case. Parentheses leave no node,
 * and neither does a second spelling (`==`, `!=`, `x::INT`, `INNER`); the printer picks the usual one.
 * An optional part is absent rather than false or empty, so equal queries have equal trees.
 */

export type * from "./expressions";
export type * from "./located";
export type * from "./queries";
export type * from "./relations";
export type * from "./statements";
export type * from "./windows";
