import type { LoadedTable, Observed } from "../../database/session";
import type { LoadOptions } from "../../formats/load-options";
import type { TableOrigin } from "../../workspace/table-origin";
import { localSession } from "./session";
import { origins, refreshTables, useTables } from "./tables";

type Load<T> = (call: Required<Observed>) => Promise<T>;

let lastLoad: Promise<unknown> = Promise.resolve();

/** Loads take turns, which bounds their memory and keeps the tables in the order given. */
function inTurn<T>(load: () => Promise<T>): Promise<T> {
  const turn = lastLoad.then(load);
  lastLoad = turn.catch(() => undefined);
  return turn;
}

async function withProgressBar<T>(name: string, load: Load<T>): Promise<T> {
  const controller = new AbortController();
  useTables.setState(({ loads }) => ({ loads: [...loads, { name, controller }] }));
  function onProgress(fraction: number): void {
    useTables.setState(({ loads }) => ({
      loads: loads.map((pending) => (pending.controller === controller ? { ...pending, fraction } : pending)),
    }));
  }
  try {
    const outcome = await load({ signal: controller.signal, onProgress });
    await refreshTables();
    return outcome;
  } finally {
    useTables.setState(({ loads }) => ({ loads: loads.filter((pending) => pending.controller !== controller) }));
  }
}

/** Runs a load in its turn, with a progress bar in the table list. */
export function trackLoad<T>(name: string, load: Load<T>): Promise<T> {
  return withProgressBar(name, (call) => inTurn(() => load(call)));
}

interface LoadRequest extends Pick<TableOrigin, "fileName" | "url" | "linkData"> {
  /** A table of this name is replaced. */
  readonly name: string;
  readonly options?: LoadOptions;
  readonly content: Blob | ((signal: AbortSignal) => Promise<Blob>);
}

/** A workbook or an archive can give several tables. */
export function loadTable({ name, content, options = {}, ...from }: LoadRequest): Promise<LoadedTable[]> {
  return withProgressBar(name, async (call) => {
    const getFile = async (): Promise<Blob> => (content instanceof Blob ? content : content(call.signal));
    // A site may be slow, so its file joins the queue only once it has arrived.
    const downloaded = from.url === undefined ? undefined : await getFile();
    return inTurn(async () => {
      const file = downloaded ?? (await getFile());
      const loaded = await localSession().load(name, file, options, call);
      for (const { version, notes, detected } of loaded) {
        const ownOptions = loaded.length > 1 ? { ...options, part: detected.part } : options;
        origins.set(version, { ...from, file, options: ownOptions, notes, detected });
      }
      return loaded;
    });
  });
}
