import type { Language } from "./language";

/** A DataFrame as code: something to start from, and the methods called on it. */
export interface Chain {
  readonly head: string;
  readonly steps: readonly { readonly method: string; readonly args: readonly string[] }[];
}

/** Thrown for SQL that the DataFrame API cannot say. The query around it becomes a call of `spark.sql`. */
export class NoDataFrameForm extends Error {}

const LINE_WIDTH = 100;

export function startChain(head: string): Chain {
  return { head, steps: [] };
}

export function addStep(chain: Chain, method: string, ...args: string[]): Chain {
  return { head: chain.head, steps: [...chain.steps, { method, args }] };
}

export function inlineCode({ head, steps }: Chain): string {
  return head + steps.map(({ method, args }) => `.${method}(${args.join(", ")})`).join("");
}

/** A step a line where one line is too long. The brackets also keep spark-shell from running each line alone. */
export function assignmentCode(name: string, chain: Chain, language: Language): string {
  const { declaration, indent } = language;
  const short = `${declaration}${name} = ${inlineCode(chain)}`;
  if (chain.steps.length === 0 || (chain.steps.length < 3 && short.length <= LINE_WIDTH)) return short;
  const steps = chain.steps.map(({ method, args }) => {
    const line = `${indent}.${method}(${args.join(", ")})`;
    if (line.length <= LINE_WIDTH) return line;
    return [`${indent}.${method}(`, ...args.map((argument) => `${indent}${indent}${argument},`), `${indent})`].join(
      "\n",
    );
  });
  const isAliased = chain.steps[0].method === "alias";
  const head = indent + chain.head + (isAliased ? steps.shift()?.trimStart() : "");
  return [`${declaration}${name} = (`, head, ...steps, ")"].join("\n");
}
