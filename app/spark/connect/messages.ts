// The parts of the Spark Connect protocol that Mortise uses, as TypeScript sees them. protocol.ts has the wire form.

export interface Relation {
  readonly read?: {
    readonly dataSource: { format: string; options: Readonly<Record<string, string>>; paths: readonly string[] };
  };
  readonly project?: {
    readonly input: Relation;
    readonly expressions: readonly { expressionString: { expression: string } }[];
  };
  readonly catalog?: { readonly dropTempView: { readonly viewName: string } };
  readonly limit?: { readonly input: Relation; readonly limit: number };
  readonly sql?: { readonly query: string };
  readonly localRelation?: { readonly data?: Uint8Array; readonly schema: string };
  readonly toDf?: { readonly input: Relation; readonly columnNames: readonly string[] };
  readonly chunkedCachedLocalRelation?: { readonly dataHashes: readonly string[]; readonly schemaHash: string };
}

export const SAVE_MODES = { append: 1, overwrite: 2, create: 3 } as const;
export const SAVE_AS_TABLE = 1;
export const INTERRUPT_BY_OPERATION_ID = 3;

export interface WriteOperation {
  readonly input: Relation;
  readonly source?: string;
  readonly path?: string;
  readonly table?: { readonly tableName: string; readonly saveMethod: number };
  readonly mode: number;
  readonly options?: Readonly<Record<string, string>>;
}

export interface Command {
  readonly writeOperation?: WriteOperation;
  readonly createDataframeView?: { readonly input: Relation; readonly name: string; readonly replace: boolean };
}

export type Plan = { readonly root: Relation } | { readonly command: Command };

export interface SparkField {
  readonly name: string;
  readonly dataType: SparkType;
}

export interface SparkType {
  /** The name of the member that is set; absent for a type that protocol.ts does not list. */
  readonly kind?: string;
  readonly decimal?: { readonly precision?: number; readonly scale?: number };
  readonly array?: { readonly elementType: SparkType };
  readonly struct?: { readonly fields: readonly SparkField[] };
}

export interface StageInfo {
  readonly numTasks?: number;
  readonly numCompletedTasks?: number;
}

export interface ExecutePlanResponse {
  readonly schema?: SparkType;
  /** `data` is a whole Arrow IPC stream. */
  readonly arrowBatch?: { readonly rowCount?: number; readonly data: Uint8Array };
  readonly executionProgress?: { readonly stages: readonly StageInfo[] };
}

export interface AnalyzePlanResponse {
  readonly schema?: { readonly schema: SparkType };
}

export interface ConfigResponse {
  readonly serverSideSessionId?: string;
}

export interface AddArtifactsResponse {
  readonly artifacts: readonly { readonly isCrcSuccessful?: boolean }[];
}
