import { strayInterval } from "../../plan/functions";
import { ARITHMETIC } from "./arithmetic";
import { CHARACTER_MAPS } from "./character-maps";
import { CHOICES } from "./choice";
import { COMPARISONS } from "./compare";
import { DATE_KERNELS } from "./dates";
import { compileLike } from "./like";
import { LOGIC } from "./logic";
import { compileIn } from "./membership";
import { NESTED_KERNELS } from "./nested";
import { compileRegexpReplace } from "./regexp-replace";
import { ROUNDING } from "./rounding";
import { ARRAY_FUNCTIONS } from "./rows/arrays";
import { DATE_PATTERN_FUNCTIONS } from "./rows/date-parse";
import { DATE_FUNCTIONS } from "./rows/dates";
import { ENCODING_FUNCTIONS } from "./rows/encodings";
import { FORMAT_FUNCTIONS } from "./rows/formats";
import { HASH_FUNCTIONS } from "./rows/hashes";
import { NUMBER_FUNCTIONS } from "./rows/numbers";
import { REGEX_FUNCTIONS } from "./rows/regex";
import { TEXT_FUNCTIONS } from "./rows/text";
import { SEQUENCES } from "./sequence";
import { compileSplit } from "./split";
import type { Implementation, Implementations } from "./step";
import { TEXT_KERNELS } from "./text";

/** Every name that app/plan/functions gives a call. Those from rows/ run in TypeScript, the rest in kernels. */
const IMPLEMENTATIONS: Implementations = {
  ...LOGIC,
  ...COMPARISONS,
  ...CHOICES,
  ...ARITHMETIC,
  ...ROUNDING,
  ...TEXT_KERNELS,
  ...CHARACTER_MAPS,
  ...DATE_KERNELS,
  ...NESTED_KERNELS,
  ...SEQUENCES,
  in: compileIn,
  like: compileLike,
  split: compileSplit,
  regexp_replace: compileRegexpReplace,
  ...NUMBER_FUNCTIONS,
  ...TEXT_FUNCTIONS,
  ...FORMAT_FUNCTIONS,
  ...REGEX_FUNCTIONS,
  ...ENCODING_FUNCTIONS,
  ...HASH_FUNCTIONS,
  ...DATE_FUNCTIONS,
  ...DATE_PATTERN_FUNCTIONS,
  ...ARRAY_FUNCTIONS,
  interval: (call) => {
    throw strayInterval(call.span);
  },
};

export function implementationOf(name: string): Implementation {
  if (!Object.hasOwn(IMPLEMENTATIONS, name)) throw new Error(`The function ${name} has no implementation.`);
  return IMPLEMENTATIONS[name];
}
