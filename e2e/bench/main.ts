import { writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { Command, Option } from "commander";
import { CONTENDERS, type ContenderName } from "./contender";
import { VARIANTS, type Variant } from "./datasets";
import type { Bar } from "./page/chart";
import { medianOfPasses } from "./passes";
import { probeApp } from "./probes/app";
import { probeCancel } from "./probes/cancel";
import { probeMatchReport } from "./probes/match-report";
import { probeScale } from "./probes/scale";
import { probeStartUp } from "./probes/start-up";
import { probeThreads } from "./probes/threads";
import { watchStolenTime } from "./quiet";
import { problemsOf, reportRound, speedUp } from "./report";
import { isBasic, type Measurement, type Round, runRound } from "./run-suite";
import { openStage } from "./stage";
import { SUITES } from "./suites";

interface Flags {
  readonly suites: readonly string[];
  readonly rows: readonly string[];
  readonly data: readonly Variant[];
  readonly engines: readonly ContenderName[];
  readonly runs: string;
  readonly passes: string;
  readonly only?: string;
  readonly chart?: string;
}

const PROBES = {
  threads: probeThreads,
  "start-up": probeStartUp,
  app: probeApp,
  "match-report": probeMatchReport,
  scale: probeScale,
  cancel: probeCancel,
};

function choices(flag: string, help: string, values: readonly string[]): Option {
  return new Option(`${flag} <names...>`, help).choices(values).default(values, "all");
}

const flags = new Command("npm run bench --")
  .addOption(choices("--suites", "what to measure", [...SUITES.map(({ name }) => name), ...Object.keys(PROBES)]))
  .option("--rows <counts...>", "table sizes", ["2000000", "10000000"])
  .addOption(choices("--data", "variants of the data", VARIANTS))
  .addOption(choices("--engines", "who takes part", Object.keys(CONTENDERS)))
  .option("--runs <count>", "timed runs of each query, after one to warm up", "5")
  .option("--passes <count>", "times that the engines take turns at each suite; the median counts", "1")
  .option("--only <pattern>", "only the queries whose names match")
  .option("--chart <path>", "write an SVG chart of the plain data at 2 million rows")
  .parse()
  .opts<Flags>();

const rounds: Round[] = SUITES.filter(({ name }) => flags.suites.includes(name)).flatMap((suite) => {
  const sizes = suite.varies === "never" ? [0] : flags.rows.map(Number);
  const variants = suite.varies === "size and data" ? flags.data : (["plain"] as const);
  return sizes.flatMap((rows) => variants.map((variant) => ({ suite, rows, variant })));
});
const settings = {
  contenders: flags.engines,
  runs: Number(flags.runs),
  only: flags.only ? new RegExp(flags.only) : undefined,
};

const stage = await openStage();
try {
  console.log(`Chromium ${stage.browser.version()} on ${cpus().length} cores of ${cpus()[0].model}.\n`);
  const bars: Bar[] = [];
  for (const round of rounds) {
    const stolenTime = watchStolenTime();
    const passes: Measurement[][] = [];
    while (passes.length < Number(flags.passes)) passes.push(await runRound(stage, round, settings));
    const measurements = medianOfPasses(passes);
    process.stdout.write(`${reportRound(round, measurements)}\n\n${stolenTime()}`);
    if (measurements.flatMap(problemsOf).some(({ isFault }) => isFault)) process.exitCode = 1;
    if (isBasic(round))
      bars.push(
        ...measurements.map((line) => ({ label: `${round.suite.name}: ${line.name}`, speedUp: speedUp(line) })),
      );
  }
  for (const [name, probe] of Object.entries(PROBES)) {
    if (!flags.suites.includes(name)) continue;
    const stolenTime = watchStolenTime();
    process.stdout.write(`### ${name}\n\n${await probe(stage, settings.runs)}\n\n${stolenTime()}`);
  }
  if (flags.chart)
    writeFileSync(flags.chart, await (await stage.openPage({})).evaluate((all) => window.drawChart(all), bars));
} finally {
  await stage.close();
}
