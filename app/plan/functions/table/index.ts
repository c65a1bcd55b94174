import type { Definition, FunctionGroup, FunctionKind } from "../definition";
import { parseSignature, type Signature } from "../signature";
import { AGGREGATES, GENERATORS, WINDOW_FUNCTIONS } from "./aggregates";
import { NESTED_FUNCTIONS } from "./arrays";
import { CONDITIONAL_FUNCTIONS, CONVERSION_FUNCTIONS } from "./conditional";
import { DATE_FUNCTIONS, DATE_TEXT_FUNCTIONS } from "./dates";
import { ENCODING_FUNCTIONS } from "./encodings";
import { NUMBER_FUNCTIONS } from "./numbers";
import { PATTERN_FUNCTIONS } from "./patterns";
import { TEXT_FUNCTIONS } from "./text";

/** Every function. Typing, completion and docs/functions.md all read this one table. */
export const FUNCTION_GROUPS: readonly FunctionGroup[] = [
  { heading: "NULL and conditions", kind: "scalar", definitions: CONDITIONAL_FUNCTIONS },
  { heading: "Types", kind: "scalar", definitions: CONVERSION_FUNCTIONS },
  { heading: "Numbers", kind: "scalar", definitions: NUMBER_FUNCTIONS },
  { heading: "Text", kind: "scalar", definitions: TEXT_FUNCTIONS },
  { heading: "Patterns", kind: "scalar", definitions: PATTERN_FUNCTIONS },
  { heading: "Hashes and encodings", kind: "scalar", definitions: ENCODING_FUNCTIONS },
  { heading: "Dates and times", kind: "scalar", definitions: DATE_FUNCTIONS },
  { heading: "Dates to and from text and numbers", kind: "scalar", definitions: DATE_TEXT_FUNCTIONS },
  { heading: "Arrays and structs", kind: "scalar", definitions: NESTED_FUNCTIONS },
  { heading: "Aggregates", kind: "aggregate", definitions: AGGREGATES },
  { heading: "Window functions", kind: "window", definitions: WINDOW_FUNCTIONS },
  { heading: "Generators", kind: "generator", definitions: GENERATORS },
];

export interface Overload {
  readonly kind: FunctionKind;
  readonly definition: Definition;
  readonly signature: Signature;
}

interface FunctionEntry {
  readonly name: string;
  readonly kind: FunctionKind;
  readonly signature: string;
  readonly help: string;
}

const OVERLOADS = new Map<string, Overload[]>();
for (const { kind, definitions } of FUNCTION_GROUPS) {
  for (const definition of definitions) {
    const signature = parseSignature(definition.signature);
    for (const name of [signature.name, ...(definition.aliases ?? [])]) {
      OVERLOADS.set(name, [...findOverloads(name), { kind, definition, signature }]);
    }
  }
}

export function findOverloads(name: string): readonly Overload[] {
  return OVERLOADS.get(name) ?? [];
}

/** One entry for each name that can be called, aliases too. */
export const FUNCTIONS: readonly FunctionEntry[] = [...OVERLOADS].map(([name, [{ kind, definition, signature }]]) => {
  return { name, kind, signature: name + definition.signature.slice(signature.name.length), help: definition.help };
});
