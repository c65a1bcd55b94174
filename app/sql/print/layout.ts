/** Text with places where it may break. A group stays on one line if it fits; if not, all its own breaks are taken. */
export type Layout = string | readonly Layout[] | Break | Block;

interface Break {
  /** What stands here when the line does not break. */
  readonly unbroken: string;
  readonly width: number;
}

interface Block {
  readonly kind: "group" | "indent";
  readonly content: Layout;
  readonly width: number;
}

export const SPACE: Break = { unbroken: " ", width: 1 };
const TIGHT: Break = { unbroken: "", width: 0 };
/** Too wide for any line, so the groups around it break, unless the line has no limit. */
export const NEW_LINE: Break = { unbroken: " ", width: Number.POSITIVE_INFINITY };

export function group(...content: Layout[]): Layout {
  return { kind: "group", content, width: widthOf(content) };
}

export function indent(...content: Layout[]): Layout {
  return { kind: "indent", content, width: widthOf(content) };
}

export function separated(items: readonly Layout[], ...separator: Layout[]): Layout {
  return items.map((item, index) => (index > 0 ? [separator, item] : item));
}

export function commas(items: readonly Layout[]): Layout {
  return separated(items, ",", SPACE);
}

/** Many short items, as many to a line as fit. */
export function packed(items: readonly Layout[]): Layout {
  return items.map((item, index) => (index > 0 ? [",", group(SPACE, item)] : item));
}

export function parentheses(...content: Layout[]): Layout {
  return group("(", indent(TIGHT, content), TIGHT, ")");
}

function widthOf(layout: Layout): number {
  if (typeof layout === "string") return layout.length;
  return "width" in layout ? layout.width : layout.reduce((sum: number, part) => sum + widthOf(part), 0);
}

export function render(layout: Layout, lineWidth: number): string {
  const pieces: string[] = [];
  let column = 0;
  // An explicit stack, since a layout is several times deeper than its syntax tree.
  const pending: [Layout, number, boolean][] = [[group(layout), 0, false]];
  for (let entry = pending.pop(); entry; entry = pending.pop()) {
    const [part, margin, flat] = entry;
    if (typeof part === "string") {
      pieces.push(part);
      column += part.length;
    } else if ("unbroken" in part) {
      pieces.push(flat ? part.unbroken : `\n${" ".repeat(margin)}`);
      column = flat ? column + part.unbroken.length : margin;
    } else if (!("kind" in part)) {
      for (const child of part.toReversed()) pending.push([child, margin, flat]);
    } else if (part.kind === "indent") pending.push([part.content, margin + 2, flat]);
    else pending.push([part.content, margin, flat || column + part.width <= lineWidth]);
  }
  return pieces.join("");
}
