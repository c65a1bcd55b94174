/** The parts that other folders put into the shell. Each is loaded when it is first shown. */
import { type ComponentType, lazy } from "react";
import { setRunGuard } from "../state/result";

interface Slots {
  /** Fills the Builder tab once there is a table. */
  readonly Builder?: ComponentType;
  /** To the right of the results, once there is a query. */
  readonly MatchReport?: ComponentType;
  /** On the empty page and in the samples dialog. */
  readonly SampleList?: ComponentType<{ readonly onChosen?: () => void }>;
  /** In the panel of a grid column and of a table's column. */
  readonly ColumnProfile?: ComponentType<{ readonly sql: string; readonly columnIndex: number }>;

  /** Beside Run, where the local server relays to Spark at `address`. */
  readonly EngineSwitch?: ComponentType<{ readonly address: string }>;
  /** Under the table list, where the local server relays to Spark. */
  readonly ClusterTables?: ComponentType;
  readonly ExportCodeDialog?: ComponentType<{ readonly sql: string; readonly onClose: () => void }>;
}

export const slots: Slots = {
  Builder: lazy(() => import("../builder/builder").then(({ Builder }) => ({ default: Builder }))),
  MatchReport: lazy(() => import("../match/match-report").then(({ MatchReport }) => ({ default: MatchReport }))),
  SampleList: lazy(() => import("../samples/sample-list").then(({ SampleList }) => ({ default: SampleList }))),
  ColumnProfile: lazy(() =>
    import("../match/column-profile").then(({ ColumnProfile }) => ({ default: ColumnProfile })),
  ),
  // Spark
  EngineSwitch: lazy(async () => ({ default: (await import("../spark/engine-switch")).EngineSwitch })),
  ClusterTables: lazy(async () => ({ default: (await import("../spark/cluster-tables")).ClusterTables })),
  ExportCodeDialog: lazy(async () => ({ default: (await import("../spark/export-code-dialog")).ExportCodeDialog })),
};

setRunGuard(async (sql, signal) => (await import("../match/run-guard")).guardRun(sql, signal));
