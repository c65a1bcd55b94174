import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** QUALIFY needs 4.2 or later. After changing this, record the answer scripts again. */
const PYSPARK_VERSION = "4.3.0";

const VENV = fileURLToPath(new URL("../../.venv", import.meta.url));
const PYTHON = join(VENV, "bin", "python");

function findSparkHome(): string | undefined {
  const program =
    "import importlib.metadata as m; d = m.distribution('pyspark'); print(d.version, d.locate_file('pyspark'))";
  const found = spawnSync(PYTHON, ["-c", program], { encoding: "utf8" }).stdout?.trim();
  return found?.startsWith(`${PYSPARK_VERSION} `) ? found.slice(PYSPARK_VERSION.length + 1) : undefined;
}

export interface Installation {
  readonly python: string;
  /** The path of one of Spark's launchers, such as `spark-submit`. */
  launcher(name: string): string;
  /** Keeps every Spark process on loopback. */
  readonly env: NodeJS.ProcessEnv;
}

/** The pinned Spark in .venv, installed from PyPI on first use. */
export function installSpark(): Installation {
  if (spawnSync("java", ["-version"]).error) throw new Error("Spark needs Java 17 or later on the PATH.");
  if (!findSparkHome()) {
    console.error(`Installing pyspark ${PYSPARK_VERSION} into .venv`);
    execFileSync("python3", ["-m", "venv", VENV], { stdio: "inherit" });
    const install = ["-m", "pip", "install", "--quiet", "--no-compile", `pyspark==${PYSPARK_VERSION}`];
    execFileSync(PYTHON, install, { stdio: "inherit" });
  }
  const home = findSparkHome();
  if (!home) throw new Error(`pyspark ${PYSPARK_VERSION} is missing from ${VENV} after its installation.`);
  return {
    python: PYTHON,
    launcher: (name) => join(home, "bin", name),
    env: { ...process.env, SPARK_HOME: home, SPARK_LOCAL_IP: "127.0.0.1", PYSPARK_PYTHON: PYTHON, TZ: "UTC" },
  };
}
