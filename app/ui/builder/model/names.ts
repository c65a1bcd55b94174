import { nameKey } from "../../../plan/catalog";
import { quoteName } from "../../../sql/quote";
import type { Card } from "./design";

const MAX_ROLE_LENGTH = 16;

/** The initials of a table's name, numbered if taken: `order_items` is `oi`, then `oi2`. */
export function aliasFor(table: string, others: readonly Pick<Card, "alias">[]): string {
  const words = table.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g) ?? ["t"];
  const initials = nameKey(words.map((word) => word[0]).join("")).slice(0, 3);
  return freeAlias(quoteName(initials) === initials ? initials : initials[0], others);
}

export function freeAlias(wanted: string, others: readonly Pick<Card, "alias">[]): string {
  const taken = new Set(others.map(({ alias }) => nameKey(alias)));
  let alias = wanted;
  for (let number = 2; taken.has(nameKey(alias)); number++) alias = `${wanted}${number}`;
  return alias;
}

/** What a column such as `manager_id`, `parentId` or `origin` says that it points to. */
export function roleOf(column: string): string | undefined {
  const role = column.replace(/(_id|_ID|Id)$/, "").toLowerCase();
  return role !== "id" && role.length <= MAX_ROLE_LENGTH && quoteName(role) === role ? role : undefined;
}

/** The table's name, with the alias where the table is used twice. */
export function cardLabel(card: Card, cards: readonly Card[]): string {
  const isRepeated = cards.some(({ table, alias }) => table.name === card.table.name && alias !== card.alias);
  return isRepeated ? `${card.table.name} (${card.alias})` : card.table.name;
}

const LIKE_AN_ID = /(^|[_ ])(id|no|number|key|code)(_\d+)?$/i;

export function isLikeAnId(name: string): boolean {
  return LIKE_AN_ID.test(name);
}
