import type { Span } from "../../errors";

export interface Located {
  /** The parser sets it on every node. A node that a program builds has none. */
  readonly span?: Span;
}
