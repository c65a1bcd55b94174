import { type Contender, type ContenderName, contenderOf } from "../contender";
import type { Engine } from "../engine";
import type { Bar } from "./chart";
import type { Inspector } from "./inspector";

declare global {
  interface Window {
    openContender(name: ContenderName): Promise<void>;
    contender: Contender;
    /** Where Mortise is the contender. */
    openInspector(): Promise<Inspector>;
    drawChart(bars: readonly Bar[]): Promise<string>;
  }
}

/** Each engine's code is fetched only when it is opened, so that start-up can be timed. */
async function openEngine(name: ContenderName): Promise<Engine<File>> {
  if (name === "arquero") return (await import("./arquero")).openArquero();
  if (name.startsWith("duckdb")) return (await import("./duckdb")).openDuckDb(name === "duckdb");
  const { openMortise } = await import("./mortise");
  const engine = await openMortise({
    threads: name === "mortise-1" ? 1 : undefined,
    tuning: name === "mortise-plain" ? { selfJoins: false } : undefined,
  });
  window.openInspector = async (): Promise<Inspector> =>
    (await import("./inspector")).inspectorOf(engine.session, fileOf);
  return engine;
}

function fileOf(table: string): File {
  const file = [...(document.querySelector("input")?.files ?? [])].find(({ name }) => name === `${table}.csv`);
  if (!file) throw new Error(`No file was chosen for the table ${table}.`);
  return file;
}

window.openContender = async (name: ContenderName): Promise<void> => {
  window.contender = contenderOf(await openEngine(name), fileOf);
};

window.drawChart = async (bars: readonly Bar[]): Promise<string> => (await import("./chart")).drawChart(bars);
