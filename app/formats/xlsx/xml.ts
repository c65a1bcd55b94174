// Just enough XML for a workbook, whose parts are flat lists that programs wrote.
const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
const PIECE_BYTES = 2 ** 20;

/** Matches whole elements, with any prefix. The groups are the attributes and the content. */
export function elementPattern(tag: string): RegExp {
  const attributes = `(?:\\s+[\\w:]+\\s*=\\s*(?:"[^"]*"|'[^']*'))*`;
  return new RegExp(`<(?:\\w+:)?${tag}(${attributes})\\s*(?:/>|>([^]*?)(?:</(?:\\w+:)?${tag}>|$))`, "g");
}

/** By their names without a prefix. */
function attributesOf(text: string): Record<string, string | undefined> {
  const found = text.matchAll(/\b(\w+)\s*=\s*(["'])(.*?)\2/g);
  return Object.fromEntries(Array.from(found, ([, name, , value]) => [name, unescapeXml(value)]));
}

export function findElements(
  xml: string,
  tag: string,
): { attributes: Record<string, string | undefined>; content: string }[] {
  return Array.from(xml.matchAll(elementPattern(tag)), ([, attributes, content = ""]) => ({
    attributes: attributesOf(attributes),
    content,
  }));
}

/** A workbook also writes control characters as _x000D_. */
export function unescapeXml(text: string): string {
  if (!/[&_\r<]/.test(text)) return text;
  return text
    .replace(/\r\n?/g, "\n")
    .replace(/<!\[CDATA\[([\s\S]*?)\]\]>|&(#?)(\w+);|_x([\dA-Fa-f]{4})_/g, (whole, literal, hash, name, code) => {
      if (code) return String.fromCharCode(Number.parseInt(code, 16));
      return literal ?? (hash ? String.fromCodePoint(Number(`0${name}`)) : (ENTITIES[name] ?? whole));
    });
}

/** The text in pieces that each end with a closing `tag`, and the share of the bytes read so far. */
export function* wholeElements(bytes: Uint8Array, tag: string): Generator<{ xml: string; share: number }, void> {
  const decoder = new TextDecoder();
  const closing = new RegExp(`^[^]*</(?:\\w+:)?${tag}>`);
  let rest = "";
  for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
    const end = Math.min(bytes.length, start + PIECE_BYTES);
    const text = decoder.decode(bytes.subarray(start, end), { stream: true });
    const cut = end === bytes.length ? Infinity : (closing.exec(text)?.[0].length ?? 0);
    yield { xml: cut > 0 ? rest + text.slice(0, cut) : "", share: end / bytes.length };
    rest = cut > 0 ? text.slice(cut) : rest + text;
  }
}
