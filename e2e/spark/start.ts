// Keeps a Spark Connect server running until Ctrl+C, to save its start-up time: tsx e2e/spark/start.ts [PORT]
import { startSpark } from "./server";

const server = await startSpark(process.argv[2] ? Number(process.argv[2]) : undefined);
console.log(`export MORTISE_TEST_SPARK=${server.url}`);
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => void server.stop());
