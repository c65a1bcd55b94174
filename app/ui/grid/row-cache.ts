import type { Value } from "../../columns/types";
import type { QueryResult, RowWindow, Session } from "../../database/session";

const TILE_ROWS = 128;
const TILE_COLUMNS = 32;
const MAX_TILES = 64;
const GIVE_WAY_MILLISECONDS = 300;

/** The parts of a result that were lately in view. The rest stays in the worker. */
export class RowCache {
  /** By "first row:first column", oldest first. */
  private readonly tiles = new Map<string, Value[][]>();

  private lastGaveWay = 0;

  constructor(
    private readonly session: Session,
    readonly result: QueryResult,
  ) {}

  /** Undefined until the cell is loaded. */
  get(row: number, column: number): Value | undefined {
    const tile = this.tiles.get(`${row - (row % TILE_ROWS)}:${column - (column % TILE_COLUMNS)}`);
    return tile?.[row % TILE_ROWS]?.[column % TILE_COLUMNS];
  }

  /** Reads past the cache. */
  read(window: RowWindow): Promise<Value[][]> {
    return this.session.readRows(this.result.handle, window);
  }

  /** Says whether anything had to be read. */
  async load(window: Required<RowWindow>): Promise<boolean> {
    const rowEnd = Math.min(window.rowEnd, this.result.rowCount);
    const columnEnd = Math.min(window.columnEnd, this.result.columns.length);
    const firstColumn = window.columnStart - (window.columnStart % TILE_COLUMNS);
    const reads: Promise<boolean>[] = [];
    for (let row = window.rowStart - (window.rowStart % TILE_ROWS); row < rowEnd; row += TILE_ROWS) {
      for (let column = firstColumn; column < columnEnd; column += TILE_COLUMNS) reads.push(this.loadTile(row, column));
    }
    const wasRead = await Promise.all(reads);
    for (const key of [...this.tiles.keys()].slice(0, -MAX_TILES)) this.tiles.delete(key);
    return wasRead.includes(true);
  }

  /** A running query has every core, and would halve the frame rate. */
  noteScroll(): void {
    if (performance.now() - this.lastGaveWay < GIVE_WAY_MILLISECONDS / 2) return;
    this.lastGaveWay = performance.now();
    // It fails only once the engine has stopped, which is reported elsewhere.
    this.session.giveWay(GIVE_WAY_MILLISECONDS).catch(() => {});
  }

  loadFirstRows(): Promise<boolean> {
    return this.load({ rowStart: 0, rowEnd: TILE_ROWS, columnStart: 0, columnEnd: TILE_COLUMNS });
  }

  private async loadTile(rowStart: number, columnStart: number): Promise<boolean> {
    const key = `${rowStart}:${columnStart}`;
    const cached = this.tiles.get(key);
    const window = { rowStart, rowEnd: rowStart + TILE_ROWS, columnStart, columnEnd: columnStart + TILE_COLUMNS };
    const tile = cached ?? (await this.read(window));
    this.tiles.delete(key);
    this.tiles.set(key, tile);
    return cached === undefined;
  }
}
