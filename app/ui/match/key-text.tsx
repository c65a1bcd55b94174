import type { ReactElement } from "react";

const HIDDEN_SPACES = /^\s+|\s+$|\s{2,}|[^\S ]|[\u200B\uFEFF]/g;

/** A value in which the spaces that spoil a match can be seen. */
export function KeyText({ text }: { readonly text: string }): ReactElement {
  const visible = text.replace(HIDDEN_SPACES, (spaces) => "␣".repeat(spaces.length));
  return (
    <code className="truncate" title={visible}>
      {visible === "" ? "“”" : visible}
    </code>
  );
}
