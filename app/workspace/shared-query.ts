/** What links, the browser's store and workspace files say about queries and tables. docs/links.md describes it. */
import * as v from "valibot";
import { loadOptionsSchema } from "../formats/load-options";

const CHART_KINDS = ["bar", "line", "scatter"] as const;
export const WORKSPACE_EXTENSION = ".mortise";

const name = v.pipe(v.string(), v.nonEmpty());
const coordinate = v.pipe(v.number(), v.finite());

/** Columns are named as the grid heads them. */
const chartSchema = v.object({
  kind: v.picklist(CHART_KINDS),
  x: v.string(),
  y: v.string(),
  color: v.optional(v.string()),
});

/** A query as it looks on the page. */
export const querySchema = v.object({
  sql: v.string(),
  name: v.optional(v.string()),
  editor: v.optional(v.picklist(["builder", "sql"])),
  output: v.optional(v.picklist(["table", "chart", "plan"])),
  /** Where each of the builder's cards lies, by alias. */
  layout: v.optional(v.record(v.string(), v.tuple([coordinate, coordinate]))),
  chart: v.optional(chartSchema),
});

const sharedTableSchema = v.object({
  name,
  /** Each is a name and a type as SQL spells it. A link lists only some of a wide table's columns. */
  columns: v.optional(v.array(v.tuple([v.string(), v.string()])), []),
  options: v.optional(loadOptionsSchema),
  /** Relative to the app, or absolute. */
  url: v.optional(name),
  /** The rows: Arrow IPC, deflated, in base64url. */
  data: v.optional(v.string()),
});

/** `sql` is the CREATE VIEW statement. */
export const sharedViewSchema = v.object({ name, sql: v.string() });

export const sharedQuerySchema = v.object({
  ...querySchema.entries,
  tables: v.optional(v.pipe(v.array(sharedTableSchema), v.maxLength(200)), []),
  /** Each comes after the views that it reads. */
  views: v.optional(v.pipe(v.array(sharedViewSchema), v.maxLength(200))),
});

export type Chart = v.InferOutput<typeof chartSchema>;
export type Query = v.InferOutput<typeof querySchema>;
export type Layout = NonNullable<Query["layout"]>;
export type SharedTable = v.InferOutput<typeof sharedTableSchema>;
export type SharedView = v.InferOutput<typeof sharedViewSchema>;
export type SharedQuery = v.InferOutput<typeof sharedQuerySchema>;
