import { Check, Cpu, LoaderCircle, TriangleAlert } from "lucide-react";
import { type ReactElement, useEffect, useState } from "react";
import { countOf } from "../../wording";
import { useSaving } from "../saved/saving";
import { StorageDialog } from "../shell/parts";
import { openDialog } from "../state/dialog";
import { useResult } from "../state/result";
import { useSessions } from "../state/session";
import { useTables } from "../state/tables";
import { Button } from "../widgets/button";
import { formatBytes } from "../widgets/format";
import { useAsync } from "../widgets/use-async";

const POLL_MS = { busy: 500, idle: 5000 };

function MemoryUse(): ReactElement | null {
  const local = useSessions((state) => state.local);
  const tables = useTables((state) => state.tables);
  const isLoading = useTables((state) => state.loads.length > 0);
  const { running, result, aside } = useResult();
  const [tick, setTick] = useState(0);
  const { value: memory, pending } = useAsync(() => local.memoryUse(), [local, tables, result, aside, running, tick]);
  useEffect(() => {
    if (pending) return;
    const timer = setTimeout(() => setTick((count) => count + 1), running || isLoading ? POLL_MS.busy : POLL_MS.idle);
    return () => clearTimeout(timer);
  }, [pending, running, isLoading]);

  if (!memory) return null;
  const threads = crossOriginIsolated
    ? countOf(navigator.hardwareConcurrency, "core")
    : "One thread, as this host does not isolate the page";
  const limits = `of ${formatBytes(memory.limitBytes)}, ${formatBytes(memory.peakBytes)} at the peak. ${threads}.`;
  return (
    <span
      className="row sidebar-memory small muted numeric"
      title={`Memory in use: ${formatBytes(memory.usedBytes)} ${limits}`}
    >
      <Cpu aria-hidden />
      <span>{formatBytes(memory.usedBytes)} memory</span>
    </span>
  );
}

export function StatusFooter(): ReactElement {
  const { pending, problem } = useSaving();
  const [icon, text] = problem
    ? [TriangleAlert, "Not saved"]
    : pending > 0
      ? [LoaderCircle, "Saving…"]
      : [Check, "Saved"];
  return (
    <div className="sidebar-footer row">
      <Button
        variant="ghost"
        size="small"
        icon={icon}
        data-problem={problem !== undefined}
        title="See what is stored in this browser"
        onClick={() => openDialog(<StorageDialog />)}
      >
        {text}
      </Button>
      <MemoryUse />
    </div>
  );
}
