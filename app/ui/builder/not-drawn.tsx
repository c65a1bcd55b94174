import { Code } from "lucide-react";
import type { ReactElement } from "react";
import { positionAt } from "../../errors";
import { addQuery, updateQuery } from "../state/queries";
import { Button } from "../widgets/button";
import { EmptyState } from "../widgets/feedback";
import type { Obstacle } from "./model/read-design";

const MAX_EXCERPT = 160;

export function NotDrawn({ sql, obstacle }: { readonly sql: string; readonly obstacle: Obstacle }): ReactElement {
  const { message, span } = obstacle;
  const excerpt = span && sql.slice(span.start, span.end).replace(/\s+/g, " ").trim();
  return (
    <div className="builder not-drawn">
      <EmptyState
        icon={Code}
        title={message}
        actions={
          <>
            <Button variant="primary" onClick={() => updateQuery({ editor: "sql" })}>
              Edit the SQL
            </Button>
            <Button onClick={() => addQuery({ sql: "", editor: "builder" })}>Start a new query</Button>
          </>
        }
      >
        {span && excerpt && (
          <code>
            Line {positionAt(sql, span.start).line}: {excerpt.slice(0, MAX_EXCERPT)}
            {excerpt.length > MAX_EXCERPT && "…"}
          </code>
        )}
        Your SQL stays exactly as you wrote it.
      </EmptyState>
    </div>
  );
}
