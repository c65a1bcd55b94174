export const CLUSTER_FORMATS = ["parquet", "csv", "json", "orc", "delta"] as const;
export type ClusterFormat = (typeof CLUSTER_FORMATS)[number];

/** Files that the cluster can reach. */
export interface ClusterPath {
  readonly path: string;
  readonly format: ClusterFormat;
}

/** Rows that live on the cluster: a table, by its name in SQL, or files. */
export type ClusterSource = { readonly table: string } | ClusterPath;

const CSV_OPTIONS = { header: "true", escape: '"' };

export function readOptions(format: ClusterFormat): Record<string, string> {
  return format === "csv" ? { ...CSV_OPTIONS, inferSchema: "true" } : {};
}

/** Spark trims the text that it writes to CSV unless told not to. */
export function writeOptions(format: ClusterFormat): Record<string, string> {
  return format === "csv"
    ? { ...CSV_OPTIONS, ignoreLeadingWhiteSpace: "false", ignoreTrailingWhiteSpace: "false" }
    : {};
}
