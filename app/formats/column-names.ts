import type { Field } from "../columns/types";
import type { LoadNote } from "./load-options";
import { listed, quoted } from "./wording";

const SHOWN_CHANGES = 10;

/** As Spark names a column that has no header. */
export function defaultName(position: number): string {
  return `_c${position}`;
}

/** Gives out names that differ in more than letter case, since SQL cannot tell those apart. */
export function distinctNames(wanted: readonly string[]): string[] {
  const reserved = new Set(wanted.map((name) => name.toLowerCase()));
  const lastSuffixes = new Map<string, number>();
  return wanted.map((name) => {
    const key = name.toLowerCase();
    let suffix = lastSuffixes.get(key);
    if (suffix === undefined) {
      lastSuffixes.set(key, 1);
      return name;
    }
    do suffix++;
    while (reserved.has(`${key}_${suffix}`));
    lastSuffixes.set(key, suffix);
    return `${name}_${suffix}`;
  });
}

/** Empty and repeated headers get a name. */
export function nameColumns(headers: readonly string[]): string[] {
  return distinctNames(headers.map((header, position) => header || defaultName(position)));
}

/** As `nameColumns`, for a format that declares its columns. */
export function nameFields(written: readonly Field[]): { fields: Field[]; notes: LoadNote[] } {
  const names = nameColumns(written.map(({ name }) => name));
  return {
    fields: written.map(({ type }, position) => ({ name: names[position], type })),
    notes: renamingNotes(written.map(({ name }, position) => ({ header: name, name: names[position], position }))),
  };
}

/** A header that was typed loses its outer spaces and its line breaks. */
export function tidyHeader(header: string): string {
  return header.trim().replace(/ *[\r\n]+ */g, " ");
}

export function renamingNotes(columns: readonly { header: string; name: string; position: number }[]): LoadNote[] {
  const changes = columns
    .filter(({ header, name }) => name !== header)
    .map(({ header, name, position }) => {
      const cause = header ? `repeats the name ${quoted(header)}` : "has no name";
      return `column ${position + 1} ${cause} and is called ${quoted(name)}`;
    });
  if (changes.length === 0) return [];
  const shown = changes.slice(0, SHOWN_CHANGES);
  if (changes.length > shown.length) shown.push(`so on for ${changes.length - shown.length} more`);
  return [{ kind: "header", message: `In the header, ${listed(shown)}.` }];
}
