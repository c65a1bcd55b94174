import { Plus, SquareFunction } from "lucide-react";
import { type ReactElement, useState } from "react";
import { flushSync } from "react-dom";
import type { Expression } from "../../../sql/ast";
import { conjuncts } from "../../../sql/build";
import { Button, IconButton } from "../../widgets/button";
import { Select } from "../../widgets/fields";
import { textOf } from "../model/expressions";
import { formulaText, readFormula } from "../model/formulas";
import { fromLines, type Line, readRule, removeLine, toLines, writeRule } from "../model/rules";
import { useWorkbench } from "../workbench";
import { CommitInput, RemoveButton } from "./controls";
import { type DraftRule, isComplete, RuleEditor, type RuleScope } from "./rule-editor";

interface ConditionListProps {
  readonly conditions: readonly Expression[];
  readonly scope: RuleScope;
  readonly addLabel: string;
  /** Whether the last one has to stay. */
  readonly needsOne?: boolean;
  /** Throws if a typed formula has no place in this list. */
  readonly checkFormula: (formula: Expression) => void;
  readonly onChange: (conditions: Expression[]) => void;
}

/** The one line that is being filled in, which is not yet in the SQL. Without a rule it is a formula. */
interface Draft {
  readonly index: number;
  readonly link: Line["link"];
  readonly rule?: DraftRule;
  /** The conditions that it was begun on: any other edit, or an undo, ends it. */
  readonly base: string;
}

const LINKS = [
  { value: "and", label: "and" },
  { value: "or", label: "or" },
] as const;

export function ConditionList({
  conditions,
  scope,
  addLabel,
  needsOne,
  checkFormula,
  onChange,
}: ConditionListProps): ReactElement {
  const { outputs } = useWorkbench().block;
  const lines = toLines(conditions);
  const base = conditions.map(textOf).join();
  const [begun, setDraft] = useState<Draft>();
  const draft = begun?.base === base ? begun : undefined;

  function put(index: number, line: Line): void {
    setDraft(undefined);
    onChange(fromLines(lines.toSpliced(index, 1, line)).flatMap(conjuncts));
  }

  function renderLine(index: number): ReactElement {
    const line = lines.at(index);
    const own = draft?.index === index ? draft : undefined;
    const link = own?.link ?? line?.link ?? "and";
    const rule = own ? own.rule : line && readRule(line.condition);
    const lead = index > 0 && (
      <Select
        className="rule-link"
        aria-label="And or or"
        value={link}
        choices={LINKS}
        onChange={(chosen) =>
          own ? setDraft({ ...own, link: chosen }) : line && put(index, { ...line, link: chosen })
        }
      />
    );
    const remove = !(needsOne && lines.length === 1 && line) && (
      <RemoveButton
        label="Remove the condition"
        onRemove={() => (line ? onChange(fromLines(removeLine(lines, index))) : setDraft(undefined))}
      />
    );
    function putFormula(text: string): void {
      const condition = readFormula(text, scope.cards, outputs);
      checkFormula(condition);
      put(index, { condition, link });
    }
    return (
      <li key={index} className="rule" data-link={link} aria-label={`Condition ${index + 1}`}>
        {rule ? (
          <RuleEditor
            rule={rule}
            scope={scope}
            lead={lead}
            trail={
              <>
                <IconButton
                  icon={SquareFunction}
                  size="small"
                  label="Write it as a formula"
                  onClick={() => setDraft({ index, link, base })}
                />
                {remove}
              </>
            }
            onChange={(next) =>
              isComplete(next)
                ? put(index, { condition: writeRule(next), link })
                : setDraft({ index, link, rule: next, base })
            }
          />
        ) : (
          <div className="rule-line">
            {lead}
            <CommitInput
              className="formula"
              aria-label="Formula"
              placeholder="price * quantity > 100"
              autoFocus={own !== undefined}
              value={line ? formulaText(line.condition, scope.cards) : ""}
              onCommit={putFormula}
            />
            {remove}
          </div>
        )}
      </li>
    );
  }

  const count = Math.max(lines.length, (draft?.index ?? -1) + 1);
  const first: DraftRule = { left: scope.choices[0]?.expression, test: "=", right: [undefined] };
  return (
    <>
      {count > 0 && <ul className="rules">{Array.from({ length: count }, (_, index) => renderLine(index))}</ul>}
      <Button
        size="small"
        variant="ghost"
        icon={Plus}
        className="add-button"
        onClick={({ currentTarget: { parentElement } }) => {
          flushSync(() => setDraft({ index: lines.length, link: "and", rule: first, base }));
          parentElement?.querySelector<HTMLElement>('.rule:last-child [aria-label="Column"]')?.focus();
        }}
      >
        {addLabel}
      </Button>
    </>
  );
}
