import type { Endpoint } from "comlink";
import { serveWorker } from "./serve-worker";

serveWorker(self as Endpoint);
