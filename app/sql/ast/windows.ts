import type { Expression } from "./expressions";
import type { Located } from "./located";
import type { OrderItem } from "./queries";

/** `unbounded` means PRECEDING as a frame's start and FOLLOWING as its end. */
export type FrameBound = Located &
  (
    | { readonly kind: "unbounded" | "current" }
    | { readonly kind: "preceding" | "following"; readonly offset: Expression }
  );

/** Without BETWEEN, `end` is the current row. */
export interface WindowFrame extends Located {
  readonly unit: "rows" | "range";
  readonly start: FrameBound;
  readonly end: FrameBound;
}

export interface WindowDefinition extends Located {
  readonly kind: "window";
  readonly partitionBy?: readonly Expression[];
  readonly orderBy?: readonly OrderItem[];
  readonly frame?: WindowFrame;
}

export interface WindowName extends Located {
  readonly kind: "windowName";
  readonly name: string;
}

export type WindowSpec = WindowDefinition | WindowName;

export interface NamedWindow extends Located {
  readonly name: string;
  readonly window: WindowSpec;
}
