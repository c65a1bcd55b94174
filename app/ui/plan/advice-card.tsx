import { CircleStop, Lightbulb, Plus, Timer } from "lucide-react";
import { type ReactElement, useState } from "react";
import type { Session } from "../../database/session";
import type { Advice } from "../../plan/advice";
import { countOf } from "../../wording";
import { openQuery } from "../state/queries";
import type { Shown } from "../state/result";
import { runIfHarmless } from "../state/run-if-harmless";
import { messageOf } from "../state/toasts";
import { Button } from "../widgets/button";
import { CodeBlock } from "../widgets/code-block";
import { formatDuration } from "../widgets/format";
import { useAsync } from "../widgets/use-async";

async function time(session: Session, sql: string, signal: AbortSignal): Promise<string> {
  try {
    const { handle, rowCount, milliseconds } = await session.run(sql, { signal });
    await session.release(handle);
    return `${formatDuration(milliseconds)}, ${countOf(rowCount, "row")}`;
  } catch (error) {
    return messageOf(error);
  }
}

function Rewrite({ sql, shown }: { readonly sql: string; readonly shown: Shown }): ReactElement {
  // Each click starts a round. With none, nothing runs.
  const [round, setRound] = useState(0);
  const { value: times, pending } = useAsync(
    async (signal) =>
      round === 0 ? undefined : [await time(shown.session, shown.sql, signal), await time(shown.session, sql, signal)],
    [round],
  );
  const isTiming = pending && round > 0;

  function open(): void {
    openQuery({ sql, editor: "sql" });
    runIfHarmless();
  }

  return (
    <>
      <CodeBlock label="The rewritten query" code={sql} />
      <div className="row">
        <Button size="small" icon={Plus} onClick={open}>
          Open in a new tab
        </Button>
        <Button size="small" icon={isTiming ? CircleStop : Timer} onClick={() => setRound(isTiming ? 0 : round + 1)}>
          {isTiming ? "Stop timing" : "Time both"}
        </Button>
        <span className="small muted numeric" aria-live="polite">
          {times && !pending && `As written: ${times[0]} · Rewritten: ${times[1]}`}
        </span>
      </div>
    </>
  );
}

export function AdviceCard({ advice, shown }: { readonly advice: Advice; readonly shown: Shown }): ReactElement {
  return (
    <div className="advice">
      <Lightbulb aria-hidden />
      <div className="stack grow">
        <div>
          <h3>{advice.title}</h3>
          <p className="muted">{advice.message}</p>
        </div>
        {advice.sql !== undefined && <Rewrite sql={advice.sql} shown={shown} />}
      </div>
    </div>
  );
}
