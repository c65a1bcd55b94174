// get_json_object. JSON.parse would round long numbers and refuse the single quotes that Spark's reader takes.
import { formatDouble } from "../../../columns/text/format-value";
import { MortiseError } from "../../../errors";
import { type RowFunction, rememberLast } from "../row-function";
import { describeValue } from "./describe-value";

/** A value, as Spark writes it back, and what is inside it. */
interface JsonNode {
  readonly written: string;
  /** The content of a string. */
  readonly text?: string;
  readonly children?: readonly (readonly [key: string | number, value: JsonNode])[];
}

/** Where Spark's reader stops too. */
const MAX_DEPTH = 1000;
const TOKEN =
  /[ \t\n\r]*("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null|[^ \t\n\r])/sy;
const ESCAPES: Readonly<Record<string, string>> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };

/** Reads the first value in the text. Each method gives undefined where the text is not JSON. */
class JsonReader {
  private at = 0;
  private token = "";

  constructor(private readonly json: string) {
    this.advance();
  }

  value(depth: number): JsonNode | undefined {
    const token = this.advance();
    if (token === "{" || token === "[") return depth < MAX_DEPTH ? this.container(token, depth + 1) : undefined;
    if (/^["']./s.test(token)) return readString(token);
    if (/^-?\d+$/.test(token)) return { written: String(BigInt(token)) };
    if (/^-?\d/.test(token)) return { written: formatDouble(Number(token)) };
    return /^(true|false|null)$/.test(token) ? { written: token } : undefined;
  }

  private advance(): string {
    const passed = this.token;
    TOKEN.lastIndex = this.at;
    this.token = TOKEN.exec(this.json)?.[1] ?? "";
    this.at = this.token ? TOKEN.lastIndex : this.json.length;
    return passed;
  }

  private container(open: string, depth: number): JsonNode | undefined {
    const close = open === "{" ? "}" : "]";
    const children: [string | number, JsonNode][] = [];
    const parts: string[] = [];
    while (this.token !== close) {
      if (children.length > 0 && this.advance() !== ",") return undefined;
      const key = open === "{" ? this.value(depth) : undefined;
      if (open === "{" && (key?.text === undefined || this.advance() !== ":")) return undefined;
      const value = this.value(depth);
      if (!value) return undefined;
      children.push([key?.text ?? children.length, value]);
      parts.push(key ? `${key.written}:${value.written}` : value.written);
    }
    this.advance();
    return { written: open + parts.join(",") + close, children };
  }
}

function readString(token: string): JsonNode | undefined {
  let valid = true;
  const text = token
    .slice(1, -1)
    .replace(/\\(?:u([\da-fA-F]{4})|(.))/gs, (_, code: string | undefined, letter: string) => {
      valid &&= code !== undefined || "\"'\\/bfnrt".includes(letter);
      return code ? String.fromCharCode(Number.parseInt(code, 16)) : (ESCAPES[letter] ?? letter);
    });
  const written = JSON.stringify(text).replace(/\\(?:u(....)|.)/g, (all, code?: string) => {
    return code ? `\\u${code.toUpperCase()}` : all;
  });
  return valid ? { text, written } : undefined;
}

function parsePath(path: string): (string | number)[] | undefined {
  if (/\[\*\]|\.\*|\['\*'\]|\.\./.test(path)) {
    throw new MortiseError("UNSUPPORTED", `A wildcard, as in the JSON path ${describeValue(path)}, is not supported.`);
  }
  const steps = [...path.slice(1).matchAll(/\[(\d+)\]|\. *([^.[]+)|\['([^']+)'\]/gy)];
  if (path !== `$${steps.map(([whole]) => whole).join("")}`) return undefined;
  return steps.map(([, index, name, quoted]) => name ?? quoted ?? Number(index));
}

/** Of fields with one name, the first that leads somewhere counts. A field that is null leads nowhere. */
function follow(node: JsonNode, [step, ...rest]: readonly (string | number)[]): string | null {
  if (step === undefined) return node.text ?? node.written;
  for (const [key, child] of node.children ?? []) {
    const found = key === step && (typeof key === "number" || child.written !== "null") ? follow(child, rest) : null;
    if (found !== null) return found;
  }
  return null;
}

export function jsonPathReader(): RowFunction {
  const stepsOf = rememberLast(parsePath);
  return (json: string, path: string) => {
    const [steps, root] = [stepsOf(path), new JsonReader(json).value(0)];
    return steps && root ? follow(root, steps) : null;
  };
}
