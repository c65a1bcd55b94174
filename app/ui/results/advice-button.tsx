import { Lightbulb } from "lucide-react";
import type { ReactElement } from "react";
import type { Advice } from "../../plan/advice";
import { updateQuery } from "../state/queries";
import type { Shown } from "../state/result";
import { Button } from "../widgets/button";
import { countOf } from "../widgets/format";
import { useAsync } from "../widgets/use-async";

export function useAdvice({ session, sql, queried }: Shown): readonly Advice[] {
  const { value, pending } = useAsync(() => session.advise(sql), [queried]);
  return pending ? [] : (value ?? []);
}

/** Leads to the advisor, where it has something to say. */
export function AdviceButton({ shown }: { readonly shown: Shown }): ReactElement | null {
  const advice = useAdvice(shown);
  if (advice.length === 0) return null;
  return (
    <Button variant="ghost" className="results-advice" icon={Lightbulb} onClick={() => updateQuery({ output: "plan" })}>
      {countOf(advice.length, "tip")}
    </Button>
  );
}
