import type { ReactElement } from "react";
import { parseQuery } from "../../sql/parser";
import { printQuery } from "../../sql/printer";
import { showRows } from "../state/result";
import { Button } from "../widgets/button";
import { Dialog } from "../widgets/dialog";
import { Notice } from "../widgets/feedback";
import { formatCount } from "../widgets/format";
import { useLastRun } from "./run-guard";

const PREVIEW_ROWS = 1000;

export function SizeQuestion(): ReactElement | null {
  const { sql, question, declined } = useLastRun();
  if (declined)
    return <Notice title="Not run">The result is too large to hold. The counts here are exact all the same.</Notice>;
  if (!question) return null;
  const { rows, answer } = question;

  function preview(): void {
    // Sorting would need every row.
    const first = printQuery({
      ...parseQuery(sql),
      orderBy: undefined,
      limit: { kind: "number", text: `${PREVIEW_ROWS}` },
    });
    answer(false);
    void showRows({ title: `${formatCount(PREVIEW_ROWS)} of the rows`, sql: first });
  }

  return (
    <Dialog
      title="This join is very large"
      size="small"
      description={`It gives more than ${formatCount(rows)} rows, which may not fit in the browser. A key that repeats on both sides is the usual cause: the match report names it.`}
      onClose={() => answer(false)}
      footer={
        <>
          <Button onClick={() => answer(true)}>Compute it anyway</Button>
          <Button variant="primary" onClick={preview}>
            Show {formatCount(PREVIEW_ROWS)} rows
          </Button>
        </>
      }
    />
  );
}
