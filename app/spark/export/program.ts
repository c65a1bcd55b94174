import { quoteName } from "../../sql/quote";
import { freeName } from "../../workspace/table-names";
import { assignmentCode, type Chain, NoDataFrameForm, startChain } from "./chain";
import { FUNCTION_NAMES } from "./function-table";
import { commentCode, type Language, stringCode } from "./language";

export interface Frame {
  readonly chain: Chain;
  /** Absent where they are not all known. */
  readonly columns?: readonly string[];
  /** Known for a loaded table. */
  readonly rowCount?: number;
}

const OWN_NAMES = ["spark", "sc", "sql", "col", "lit", "expr", "when", "struct", "broadcast", "call_function"];

/** The code written so far, and the variables that stand for tables. */
export class Program {
  private blocks: string[] = [];
  private variables: string[];
  private frames: Map<string, Frame> = new Map();
  /** The tables that `spark.sql` can see as they are now. */
  private views: Set<string> = new Set();

  constructor(readonly language: Language) {
    this.variables = [...OWN_NAMES, ...language.keywords, ...(language.functions ? [] : FUNCTION_NAMES)];
  }

  write(code: string): void {
    this.blocks.push(code);
  }

  /** Assigns a chain to a new variable that is named after `hint`, and gives that name. */
  assign(hint: string, chain: Chain, comments: readonly string[] = []): string {
    const words = hint.toLowerCase().match(/[a-z0-9]+/g) ?? ["data"];
    const name = freeName(words.join("_").replace(/^\d/, "table_$&"), this.variables);
    this.variables.push(name);
    const lines = comments.map((comment) => commentCode(this.language.commentMark, comment));
    this.write([...lines, assignmentCode(name, chain, this.language)].join("\n"));
    return name;
  }

  defineTable(name: string, frame: Frame, comments: readonly string[] = []): void {
    this.frames.set(name.toLowerCase(), { ...frame, chain: startChain(this.assign(name, frame.chain, comments)) });
    this.views.delete(name.toLowerCase());
  }

  findTable(name: string): Frame | undefined {
    return this.frames.get(name.toLowerCase());
  }

  forgetTable(name: string): void {
    this.frames.delete(name.toLowerCase());
  }

  /** Makes those of the tables that are variables visible to `spark.sql`. */
  exposeTables(names: readonly string[]): void {
    const lines = names.flatMap((name) => {
      const frame = this.findTable(name);
      if (!frame || this.views.has(name.toLowerCase())) return [];
      this.views.add(name.toLowerCase());
      return `${frame.chain.head}.createOrReplaceTempView(${stringCode(quoteName(name))})`;
    });
    if (lines.length > 0) this.write(lines.join("\n"));
  }

  /** Runs `translate`. If it meets SQL with no DataFrame form, takes back what it wrote and gives nothing. */
  attempt<T>(translate: () => T): T | undefined {
    const saved = {
      blocks: [...this.blocks],
      variables: [...this.variables],
      frames: new Map(this.frames),
      views: new Set(this.views),
    };
    try {
      return translate();
    } catch (error) {
      if (!(error instanceof NoDataFrameForm)) throw error;
      Object.assign(this, saved);
      return undefined;
    }
  }

  text(): string {
    return this.blocks.join("\n\n");
  }
}
