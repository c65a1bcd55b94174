import { type MessagePort, parentPort } from "node:worker_threads";
import type { Endpoint } from "comlink";
import { withFileSource } from "../formats/node-source";
import { serveWorker } from "./serve-worker";

// Node's ports are event targets, which is all that comlink asks for.
serveWorker(parentPort as MessagePort & Endpoint, withFileSource);
