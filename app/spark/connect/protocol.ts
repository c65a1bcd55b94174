import { fromJSON, type MethodDefinition, type ServiceDefinition } from "@grpc/proto-loader";

/** Each field as its number and type; `T[]` repeats and `{T}` maps text to T. Decoding skips fields left out here. */
type MessageFields = Readonly<Record<string, readonly [number, string]>>;

const SESSION: MessageFields = { sessionId: [1, "string"], userContext: [2, "UserContext"] };

const MESSAGES: Readonly<Record<string, MessageFields>> = {
  Empty: {},
  UserContext: { userId: [1, "string"] },

  ExecutePlanRequest: { ...SESSION, plan: [3, "Plan"], clientType: [4, "string"], operationId: [6, "string"] },
  ExecutePlanResponse: { arrowBatch: [2, "ArrowBatch"], schema: [7, "DataType"], executionProgress: [18, "Progress"] },
  ArrowBatch: { rowCount: [1, "int64"], data: [2, "bytes"] },
  Progress: { stages: [1, "StageInfo[]"] },
  StageInfo: { numTasks: [2, "int64"], numCompletedTasks: [3, "int64"] },

  AnalyzePlanRequest: { ...SESSION, clientType: [3, "string"], schema: [4, "AskSchema"] },
  AskSchema: { plan: [1, "Plan"] },
  AnalyzePlanResponse: { schema: [2, "Schema"] },
  Schema: { schema: [1, "DataType"] },

  ConfigRequest: { ...SESSION, operation: [3, "ConfigOperation"], clientType: [4, "string"] },
  ConfigOperation: { set: [1, "ConfigSet"] },
  ConfigResponse: { serverSideSessionId: [4, "string"] },
  ConfigSet: { pairs: [1, "KeyValue[]"] },
  KeyValue: { key: [1, "string"], value: [2, "string"] },

  AddArtifactsRequest: { ...SESSION, batch: [3, "ArtifactBatch"], clientType: [6, "string"] },
  ArtifactBatch: { artifacts: [1, "Artifact[]"] },
  Artifact: { name: [1, "string"], data: [2, "ArtifactChunk"] },
  ArtifactChunk: { data: [1, "bytes"], crc: [2, "int64"] },
  AddArtifactsResponse: { artifacts: [1, "ArtifactSummary[]"] },
  ArtifactSummary: { isCrcSuccessful: [2, "bool"] },

  InterruptRequest: { ...SESSION, clientType: [3, "string"], interruptType: [4, "int32"], operationId: [6, "string"] },
  ReleaseSessionRequest: { ...SESSION, clientType: [3, "string"] },

  Plan: { root: [1, "Relation"], command: [2, "Command"] },
  Relation: {
    read: [2, "Read"],
    project: [3, "Project"],
    limit: [8, "Limit"],
    sql: [10, "Sql"],
    localRelation: [11, "LocalRelation"],
    toDf: [18, "ToDf"],
    chunkedCachedLocalRelation: [45, "ChunkedRelation"],
    catalog: [200, "Catalog"],
  },
  Read: { dataSource: [2, "DataSource"] },
  DataSource: { format: [1, "string"], options: [3, "{string}"], paths: [4, "string[]"] },
  Project: { input: [1, "Relation"], expressions: [3, "Expression[]"] },
  Expression: { expressionString: [4, "ExpressionString"] },
  ExpressionString: { expression: [1, "string"] },
  Catalog: { dropTempView: [15, "DropTempView"] },
  DropTempView: { viewName: [1, "string"] },
  Limit: { input: [1, "Relation"], limit: [2, "int32"] },
  Sql: { query: [1, "string"] },
  LocalRelation: { data: [1, "bytes"], schema: [2, "string"] },
  ToDf: { input: [1, "Relation"], columnNames: [2, "string[]"] },
  ChunkedRelation: { dataHashes: [1, "string[]"], schemaHash: [2, "string"] },

  Command: { writeOperation: [2, "WriteOperation"], createDataframeView: [3, "CreateView"] },
  CreateView: { input: [1, "Relation"], name: [2, "string"], replace: [4, "bool"] },
  WriteOperation: {
    input: [1, "Relation"],
    source: [2, "string"],
    path: [3, "string"],
    table: [4, "SaveTable"],
    mode: [5, "int32"],
    options: [9, "{string}"],
  },
  SaveTable: { tableName: [1, "string"], saveMethod: [2, "int32"] },

  DecimalType: { scale: [1, "int32"], precision: [2, "int32"] },
  ArrayType: { elementType: [1, "DataType"] },
  StructType: { fields: [1, "StructField[]"] },
  StructField: { name: [1, "string"], dataType: [2, "DataType"] },
};

/** The members of DataType's one-of, each under the type's name in SQL. */
const DATA_TYPES: MessageFields = {
  void: [1, "Empty"],
  binary: [2, "Empty"],
  boolean: [3, "Empty"],
  tinyint: [4, "Empty"],
  smallint: [5, "Empty"],
  int: [6, "Empty"],
  bigint: [7, "Empty"],
  float: [8, "Empty"],
  double: [9, "Empty"],
  decimal: [10, "DecimalType"],
  string: [11, "Empty"],
  char: [12, "Empty"],
  varchar: [13, "Empty"],
  date: [14, "Empty"],
  timestamp: [15, "Empty"],
  timestamp_ntz: [16, "Empty"],
  interval: [17, "Empty"],
  interval_year_month: [18, "Empty"],
  interval_day_time: [19, "Empty"],
  array: [20, "ArrayType"],
  struct: [21, "StructType"],
  map: [22, "Empty"],
  variant: [25, "Empty"],
  time: [28, "Empty"],
};

const METHODS = {
  ExecutePlan: { requestType: "ExecutePlanRequest", responseType: "ExecutePlanResponse", responseStream: true },
  AnalyzePlan: { requestType: "AnalyzePlanRequest", responseType: "AnalyzePlanResponse" },
  Config: { requestType: "ConfigRequest", responseType: "ConfigResponse" },
  AddArtifacts: { requestType: "AddArtifactsRequest", responseType: "AddArtifactsResponse", requestStream: true },
  Interrupt: { requestType: "InterruptRequest", responseType: "Empty" },
  ReleaseSession: { requestType: "ReleaseSessionRequest", responseType: "Empty" },
};

export type MethodName = keyof typeof METHODS;
export type Service = Readonly<Record<MethodName, MethodDefinition<object, object>>>;

function describeField([id, spelling]: readonly [number, string]): object {
  const type = spelling.replace(/[[\]{}]/g, "");
  if (spelling.endsWith("[]")) return { id, type, rule: "repeated" };
  return spelling.startsWith("{") ? { id, type, keyType: "string" } : { id, type };
}

function mapValues<T, U>(record: Readonly<Record<string, T>>, change: (value: T) => U): Record<string, U> {
  return Object.fromEntries(Object.entries(record).map(([name, value]) => [name, change(value)]));
}

/** The gRPC service `spark.connect.SparkConnectService`, reduced to what Mortise calls. */
export function defineService(): Service {
  const nested = {
    ...mapValues(MESSAGES, (fields) => ({ fields: mapValues(fields, describeField) })),
    DataType: { fields: mapValues(DATA_TYPES, describeField), oneofs: { kind: { oneof: Object.keys(DATA_TYPES) } } },
    SparkConnectService: { methods: METHODS },
  };
  const root = { nested: { spark: { nested: { connect: { nested } } } } };
  const definitions = fromJSON(root as Parameters<typeof fromJSON>[0], { longs: Number, arrays: true, oneofs: true });
  return definitions["spark.connect.SparkConnectService"] as ServiceDefinition as Service;
}
