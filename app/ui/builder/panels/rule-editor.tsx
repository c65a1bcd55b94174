import type { ReactElement, ReactNode } from "react";
import { type DataType, STRING } from "../../../columns/types";
import { applyFix, readFix } from "../../../match/fix-steps";
import type { Expression } from "../../../sql/ast";
import { Select } from "../../widgets/fields";
import { type Card, refuse } from "../model/design";
import { aliasesIn, numberLiteral } from "../model/expressions";
import type { Rule, Test } from "../model/rules";
import { guessType } from "../model/scope";
import { exampleOf, literalOf, literalText, tryLiteral } from "../model/typed-values";
import { CommitInput, type ValueChoice, ValueSelect } from "./controls";
import { Operand } from "./operand";

/** A rule that may still lack its values. */
export interface DraftRule extends Omit<Rule, "right"> {
  readonly right: readonly (Expression | undefined)[];
}

export interface RuleScope {
  readonly cards: readonly Card[];
  readonly choices: readonly ValueChoice[];
  /** Whether a rule mostly compares two columns, as a join's does. */
  readonly isJoin?: boolean;
}

const TEST_WORDS: Readonly<Record<Test, string>> = {
  "=": "is",
  isNot: "is not",
  "<>": "differs from",
  "<=>": "is, even if empty",
  "<": "is less than",
  "<=": "is at most",
  ">": "is more than",
  ">=": "is at least",
  between: "is between",
  oneOf: "is one of",
  similar: "is similar text to",
  contains: "contains",
  startsWith: "starts with",
  endsWith: "ends with",
  empty: "is empty (NULL)",
  notEmpty: "is not empty",
};

const TIME_WORDS: Partial<Record<Test, string>> = {
  "<": "is before",
  "<=": "is up to",
  ">": "is after",
  ">=": "is from",
};
const PATTERNS: readonly Test[] = ["contains", "startsWith", "endsWith"];
const DEFAULT_EDITS = 2;
const EDITS = ["1", "2", "3", "4", "5"];

function testsFor(type: DataType, current: Test, isJoin: boolean): Test[] {
  const isText = type.kind === "string" || type.kind === "void";
  const left: readonly Test[] = isJoin ? ["isNot", "oneOf", ...PATTERNS] : ["<>", "<=>"];
  return (Object.keys(TEST_WORDS) as Test[]).filter(
    (test) =>
      test === current || (!left.includes(test) && (isText || !(test === "similar" || PATTERNS.includes(test)))),
  );
}

function operandCount(test: Test): number {
  return test === "empty" || test === "notEmpty" ? 0 : test === "between" ? 2 : 1;
}

export function isComplete(rule: DraftRule): rule is Rule {
  return rule.right.length >= operandCount(rule.test) && rule.right.every((value) => value !== undefined);
}

/** Keeps the values that still fit after the column or the test has changed. */
function refit({ left, test, right }: DraftRule, before: Test, cards: readonly Card[]): DraftRule {
  const takesOnlyText = PATTERNS.includes(test) || test === "oneOf";
  const type = PATTERNS.includes(test) ? STRING : guessType(left, cards);
  const values = (before === "similar" ? right.slice(0, 1) : right).map((value) => {
    const text = value && literalText(value);
    return text === undefined ? (takesOnlyText ? undefined : value) : tryLiteral(text, type);
  });
  if (test === "similar")
    return { left, test, right: [values[0], before === test ? right[1] : numberLiteral(DEFAULT_EDITS)] };
  const length = test === "oneOf" && before === test ? values.length : operandCount(test);
  return { left, test, right: Array.from({ length }, (_, index) => values[index]) };
}

interface RuleEditorProps {
  readonly rule: DraftRule;
  readonly scope: RuleScope;
  /** Stand before and after the column, on its line. */
  readonly lead: ReactNode;
  readonly trail: ReactNode;
  readonly onChange: (rule: DraftRule) => void;
}

export function RuleEditor({ rule, scope, lead, trail, onChange }: RuleEditorProps): ReactElement {
  const { cards, choices, isJoin = false } = scope;
  const { left, test, right } = rule;
  const type = guessType(bare(left), cards);
  const words = type.kind === "date" || type.kind === "timestamp" ? { ...TEST_WORDS, ...TIME_WORDS } : TEST_WORDS;

  /** A join shows a cleaned key as its column, and the clean-up as a tick below. */
  function bare(side: Expression): Expression {
    return isJoin ? readFix(side).key : side;
  }
  function cleanedLike(side: Expression | undefined, column: Expression): Expression {
    return isJoin && side && guessType(column, cards).kind === "string"
      ? applyFix(column, readFix(side).steps)
      : column;
  }
  function setOperand(index: number, value: Expression): void {
    onChange({ ...rule, right: right.with(index, value) });
  }
  function typed(text: string, valueType: DataType): Expression {
    return text === "" ? refuse("Type a value, or choose “is empty”.") : literalOf(text, valueType);
  }

  const others = isJoin ? choices.filter(({ expression }) => aliasesIn(expression)[0] !== aliasesIn(left)[0]) : choices;
  const operands = right
    .slice(0, operandCount(test))
    .map((value, index) => (
      <Operand
        key={index === 0 ? "first" : "second"}
        label={index === 0 ? "Value" : "Upper value"}
        placeholder={exampleOf(type)}
        value={value && bare(value)}
        choices={others}
        cards={cards}
        prefersColumn={isJoin}
        onColumn={(column) => setOperand(index, cleanedLike(value, column))}
        onText={(text) => setOperand(index, typed(text, type))}
      />
    ));
  const texts = right.map((value) => value && literalText(value)).join(", ");
  const edits = (right[1] && literalText(right[1])) ?? "";
  return (
    <>
      <div className="rule-line">
        {lead}
        <ValueSelect
          label="Column"
          value={bare(left)}
          choices={choices}
          cards={cards}
          onChange={(column) => onChange(refit({ ...rule, left: cleanedLike(left, column) }, test, cards))}
        />
        {trail}
      </div>
      <div className="rule-line">
        <Select
          className="rule-test"
          aria-label="Test"
          value={test}
          choices={testsFor(guessType(left, cards), test, isJoin).map((value) => ({ value, label: words[value] }))}
          onChange={(chosen) => onChange(refit({ ...rule, test: chosen }, test, cards))}
        />
        {test === "oneOf" ? (
          <CommitInput
            aria-label="Values"
            placeholder="a, b, c"
            value={texts}
            onCommit={(text) => onChange({ ...rule, right: text.split(",").map((each) => typed(each.trim(), type)) })}
          />
        ) : PATTERNS.includes(test) ? (
          <CommitInput
            aria-label="Value"
            placeholder="text, in any case"
            value={texts}
            onCommit={(text) => setOperand(0, typed(text, STRING))}
          />
        ) : (
          operands[0]
        )}
      </div>
      {test === "between" && (
        <div className="rule-line">
          <span className="rule-test rule-word muted">and</span>
          {operands[1]}
        </div>
      )}
      {test === "similar" && (
        <div className="rule-line">
          <span className="rule-test rule-word muted">with at most</span>
          <Select
            className="grow"
            aria-label="Letters that may differ"
            value={edits}
            choices={[...new Set([...EDITS, edits])].map((value) => ({
              value,
              label: `${value} ${value === "1" ? "letter" : "letters"} changed`,
            }))}
            onChange={(value) => setOperand(1, numberLiteral(Number(value)))}
          />
        </div>
      )}
    </>
  );
}
