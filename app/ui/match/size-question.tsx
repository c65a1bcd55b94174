import type { ReactElement } from "react";
import { formatCount } from "../../wording";
import { Button } from "../widgets/button";
import { Dialog } from "../widgets/dialog";
import { Notice } from "../widgets/feedback";
import { computeAnyway, PREVIEW_ROWS, useLastRun } from "./run-guard";

export function SizeQuestion(): ReactElement | null {
  const { question, answer } = useLastRun();
  if (answer === "preview" || answer === "nothing") {
    return (
      <Notice title="The result is too large to hold">
        <p className="small">These counts are exact all the same. Filter or group the rows, or show fewer columns.</p>
        <Button size="small" className="notice-button" onClick={computeAnyway}>
          Compute it anyway
        </Button>
      </Notice>
    );
  }
  if (!question) return null;
  return (
    <Dialog
      title="This join is very large"
      size="small"
      description={`It gives more than ${formatCount(question.rows)} rows. With these columns, that may not fit in the browser. The match report has the exact size, and names any keys that multiply.`}
      onClose={() => question.answer("nothing")}
      footer={
        <>
          <Button onClick={() => question.answer("compute")}>Compute it anyway</Button>
          <Button variant="primary" onClick={() => question.answer("preview")}>
            Show {formatCount(PREVIEW_ROWS)} rows
          </Button>
        </>
      }
    />
  );
}
