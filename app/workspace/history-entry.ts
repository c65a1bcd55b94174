export const MAX_HISTORY = 200;

export interface HistoryEntry {
  readonly sql: string;
  readonly rowCount: number;
  /** Milliseconds since 1970. */
  readonly ranAt: number;
}
