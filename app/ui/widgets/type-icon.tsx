import { Braces, Brackets, Calendar, CircleOff, Clock, Hash, type LucideIcon, ToggleLeft, Type } from "lucide-react";
import type { ReactElement } from "react";
import type { DataType } from "../../columns/types";

const ICONS: Record<DataType["kind"], LucideIcon> = {
  void: CircleOff,
  boolean: ToggleLeft,
  int: Hash,
  bigint: Hash,
  double: Hash,
  decimal: Hash,
  string: Type,
  date: Calendar,
  timestamp: Clock,
  struct: Braces,
  array: Brackets,
};

/** Decoration only: say the type in text too. */
export function TypeIcon({ type }: { readonly type: DataType }): ReactElement {
  const Icon = ICONS[type.kind];
  return <Icon aria-hidden style={{ width: 12, height: 12, color: "var(--text-faint)" }} />;
}
