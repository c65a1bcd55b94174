/** Saves a stream as a download. If the stream fails, so does the download, and the browser keeps no part of it. */
import { collectBlob } from "../../workspace/collect-blob";
import { newId } from "../state/queries";
import { download } from "../widgets/download";
import type { OfferedDownload } from "./download-worker";
import workerUrl from "./download-worker?worker&url";

/** A file up to this size is whole sooner than a streamed download could start. */
const HEAD_BYTES = 8_000_000;
const WORKER_START_MS = 3000;
/** Browsers stop a service worker that has had no event for 30 seconds. */
const KEEP_AWAKE_MS = 10_000;

interface Head {
  readonly pieces: readonly Uint8Array<ArrayBuffer>[];
  readonly isWhole: boolean;
}

async function readHead(content: ReadableStream<Uint8Array>): Promise<Head> {
  const reader = content.getReader();
  const pieces: Uint8Array<ArrayBuffer>[] = [];
  for (let size = 0; size <= HEAD_BYTES; ) {
    const { done, value } = await reader.read();
    if (done) return { pieces, isWhole: true };
    pieces.push(value as Uint8Array<ArrayBuffer>);
    size += value.length;
  }
  reader.releaseLock();
  return { pieces, isWhole: false };
}

function workerScope(): string {
  return new URL("downloads/", new URL(workerUrl, location.href)).href;
}

async function activateWorker(): Promise<ServiceWorker> {
  const registration = await navigator.serviceWorker.register(workerUrl, { type: "module", scope: workerScope() });
  const worker = registration.installing ?? registration.waiting ?? registration.active;
  if (!worker) throw new Error("The download worker did not install.");
  while (worker.state !== "activated") {
    await new Promise((resolve) => worker.addEventListener("statechange", resolve, { once: true }));
  }
  return worker;
}

/** Only Chromium, which alone has `userAgentData`, is known to discard a download whose stream fails. */
async function findWorker(): Promise<ServiceWorker | undefined> {
  if (!("userAgentData" in navigator)) return undefined;
  const tooLate = new Promise<undefined>((resolve) => setTimeout(resolve, WORKER_START_MS));
  return Promise.race([activateWorker().catch(() => undefined), tooLate]);
}

function lockUntilPageCloses(name: string): Promise<void> {
  return new Promise((onGranted) => navigator.locks.request(name, () => new Promise<never>(() => onGranted())));
}

async function startDownload(worker: ServiceWorker, fileName: string, type: string): Promise<WritableStream> {
  const { readable: body, writable } = new TransformStream<Uint8Array, Uint8Array>();
  const disposition = `attachment; filename*=UTF-8''${encodeURIComponent(fileName)}`;
  const headers = { "Content-Type": type, "Content-Disposition": disposition };
  const offer: OfferedDownload = { url: workerScope() + newId(), headers, body };
  await lockUntilPageCloses(offer.url);
  const { port1, port2 } = new MessageChannel();
  await new Promise((resolve) => {
    port1.onmessage = resolve;
    worker.postMessage(offer, [body, port2]);
  });
  location.assign(offer.url);
  return writable;
}

/** Without a service worker, as over plain HTTP, the download starts once the file is whole. */
export async function streamDownload(
  content: ReadableStream<Uint8Array>,
  fileName: string,
  type: string,
): Promise<void> {
  const { pieces, isWhole } = await readHead(content);
  const worker = isWhole ? undefined : await findWorker();
  if (!worker) {
    const rest = isWhole ? [] : [await collectBlob(content)];
    return download(new Blob([...pieces, ...rest], { type }), fileName);
  }
  const file = await startDownload(worker, fileName, type);
  const writer = file.getWriter();
  // If a write fails, so does the pipe below.
  for (const piece of pieces) writer.write(piece).catch(() => undefined);
  writer.releaseLock();
  const keepAwake = setInterval(() => worker.postMessage(null), KEEP_AWAKE_MS);
  try {
    await content.pipeTo(file);
  } catch (error) {
    // A download that is cancelled in the browser's own list ends the pipe with no reason.
    if (error !== undefined) throw error;
  } finally {
    clearInterval(keepAwake);
  }
}
