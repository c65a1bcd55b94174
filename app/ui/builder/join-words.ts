import type { JoinKind } from "./model/design";

interface KindWords {
  readonly label: string;
  /** What SQL calls it. */
  readonly term: string;
  readonly sentence: (left: string, right: string) => string;
}

/** In the order of the panel: the top row adds the right table's columns. */
export const KIND_WORDS: Readonly<Record<JoinKind, KindWords>> = {
  inner: {
    label: "Matches",
    term: "inner join",
    sentence: (left, right) => `Only the rows that match in both ${left} and ${right}. The rest are left out.`,
  },
  left: {
    label: "All left",
    term: "left join",
    sentence: (left, right) => `Every row of ${left}, with its matches from ${right} where there are any.`,
  },
  right: {
    label: "All right",
    term: "right join",
    sentence: (left, right) => `Every row of ${right}, with its matches from ${left} where there are any.`,
  },
  full: {
    label: "All rows",
    term: "full join",
    sentence: (left, right) => `Every row of both ${left} and ${right}, side by side where they match.`,
  },
  semi: {
    label: "Has match",
    term: "semi join",
    sentence: (left, right) => `The rows of ${left} that have a match in ${right}, once each, with no columns added.`,
  },
  anti: {
    label: "Only left",
    term: "anti join",
    sentence: (left, right) => `The rows of ${left} that have no match in ${right}.`,
  },
  rightAnti: {
    label: "Only right",
    term: "anti join, sides swapped",
    sentence: (left, right) => `The rows of ${right} that have no match in ${left}.`,
  },
  cross: {
    label: "Every pair",
    term: "cross join",
    sentence: (left, right) => `Each row of ${left} with each row of ${right}, whatever their values.`,
  },
};
