import type { ReactElement } from "react";
import type { Span } from "../../errors";
import { openSparkCode } from "../export/export-menu";
import type { Failure } from "../state/result";
import { Button } from "../widgets/button";
import { Notice } from "../widgets/feedback";

/** Characters to show on each side of the mistake. */
const CONTEXT = 48;

function Excerpt({ sql, span }: { readonly sql: string; readonly span: Span }): ReactElement {
  const before = sql.slice(0, span.start).split("\n").at(-1) ?? "";
  const [rest] = sql.slice(span.start).split(/\r?\n/);
  const length = Math.min(span.end - span.start, 2 * CONTEXT);
  return (
    <code className="failure-excerpt">
      {before.length > CONTEXT ? `…${before.slice(-CONTEXT)}` : before.trimStart()}
      <mark>{rest.slice(0, length) || " "}</mark>
      {rest.slice(length, length + CONTEXT)}
      {rest.length > length + CONTEXT && "…"}
    </code>
  );
}

export function FailureNotice({ failure }: { readonly failure: Failure }): ReactElement {
  const { error, sql } = failure;
  const isTooLarge = error.code === "OUT_OF_MEMORY" && sql !== undefined;
  const toSpark = (
    <Button size="small" onClick={() => openSparkCode(sql ?? "")}>
      Code for Spark…
    </Button>
  );
  return (
    <Notice tone="danger" actions={isTooLarge && toSpark}>
      {error.message}
      {sql !== undefined && error.line !== undefined && (
        <p className="failure-place">
          <span className="small muted">
            {" "}
            Line {error.line}, column {error.column}{" "}
          </span>
          {error.span && <Excerpt sql={sql} span={error.span} />}
        </p>
      )}
    </Notice>
  );
}
