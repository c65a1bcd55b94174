import { Lightbulb } from "lucide-react";
import type { ReactElement } from "react";
import type { Advice } from "../../plan/advice";
import { countOf } from "../../wording";
import { updateQuery } from "../state/queries";
import type { Shown } from "../state/result";
import { Button } from "../widgets/button";
import { useAsync } from "../widgets/use-async";

export function useAdvice({ session, sql, queried }: Shown): readonly Advice[] {
  const { value, pending } = useAsync(() => session.advise(sql), [queried]);
  return pending ? [] : (value ?? []);
}

/** Leads to the advisor, where it has something to say. */
export function AdviceButton({ shown }: { readonly shown: Shown }): ReactElement | null {
  const advice = useAdvice(shown);
  if (advice.length === 0) return null;
  // A self-join's advice is about speed. The rest is about wrong rows, and should be read without a click.
  const warning = advice.find(({ kind }) => kind !== "self-join");
  return (
    <Button variant="ghost" className="results-advice" icon={Lightbulb} onClick={() => updateQuery({ output: "plan" })}>
      <span className="truncate">{warning?.title ?? countOf(advice.length, "tip")}</span>
    </Button>
  );
}
