/** Everything that the first screen does without. */
import { lazyPart } from "./lazy-part";

export const Builder = lazyPart(async () => (await import("../builder/builder")).Builder);
export const SqlEditor = lazyPart(async () => (await import("../editor/sql-editor")).SqlEditor);
export const ChartView = lazyPart(async () => (await import("../chart/chart-view")).ChartView);
export const PlanView = lazyPart(async () => (await import("../plan/plan-view")).PlanView);
export const MatchReport = lazyPart(async () => (await import("../match/match-report")).MatchReport);
export const ColumnProfile = lazyPart(async () => (await import("../match/column-profile")).ColumnProfile);
export const SampleList = lazyPart(async () => (await import("../samples/sample-list")).SampleList);
export const ClashNotice = lazyPart(async () => (await import("../sharing/clash-notice")).ClashNotice);
export const RecipePanel = lazyPart(async () => (await import("../sharing/recipe-panel")).RecipePanel);

export const HistoryDialog = lazyPart(async () => (await import("../saved/history-dialog")).HistoryDialog);
export const ImportDialog = lazyPart(async () => (await import("../import/import-dialog")).ImportDialog);
export const ShareDialog = lazyPart(async () => (await import("../sharing/share-dialog")).ShareDialog);
export const StorageDialog = lazyPart(async () => (await import("../saved/storage-dialog")).StorageDialog);
export const UrlDialog = lazyPart(async () => (await import("../tables/url-dialog")).UrlDialog);

export const EngineSwitch = lazyPart(async () => (await import("../spark/engine-switch")).EngineSwitch);
export const ClusterTables = lazyPart(async () => (await import("../spark/cluster-tables")).ClusterTables);
export const ExportCodeDialog = lazyPart(async () => (await import("../spark/export-code-dialog")).ExportCodeDialog);
