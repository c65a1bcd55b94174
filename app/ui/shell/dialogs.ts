/** Each dialog's code is fetched when it is first opened. */
import { lazy } from "react";

export const HistoryDialog = lazy(async () => ({ default: (await import("../saved/history-dialog")).HistoryDialog }));
export const ImportDialog = lazy(async () => ({ default: (await import("../import/import-dialog")).ImportDialog }));
export const ShareDialog = lazy(async () => ({ default: (await import("../sharing/share-dialog")).ShareDialog }));
export const StorageDialog = lazy(async () => ({ default: (await import("../saved/storage-dialog")).StorageDialog }));
export const UrlDialog = lazy(async () => ({ default: (await import("../tables/url-dialog")).UrlDialog }));
