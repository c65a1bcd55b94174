/** A service worker that answers a navigation with a stream from the page, which the browser saves as it arrives. */

export interface OfferedDownload {
  readonly url: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: ReadableStream<Uint8Array>;
}

/** The project is typed for a page, which has no such event. */
interface FetchEvent extends Event {
  readonly request: Request;
  respondWith(response: Response): void;
}

const offers = new Map<string, OfferedDownload>();

/** A stream from a page that is gone never ends. The page holds the lock for as long as it lives. */
function failWhenPageCloses({ url, body }: OfferedDownload): ReadableStream<Uint8Array> {
  const controller = new AbortController();
  navigator.locks.request(url, () => controller.abort());
  return body.pipeThrough(new TransformStream(), { signal: controller.signal });
}

addEventListener("message", ({ data, ports }: MessageEvent<OfferedDownload | null>) => {
  // An empty message only keeps the worker from being stopped.
  if (!data) return;
  offers.set(data.url, data);
  ports[0].postMessage(null);
});

addEventListener("fetch", (event) => {
  const fetching = event as FetchEvent;
  const offer = offers.get(fetching.request.url);
  offers.delete(fetching.request.url);
  // "No content" leaves the page where it is.
  fetching.respondWith(
    offer ? new Response(failWhenPageCloses(offer), { headers: offer.headers }) : new Response(null, { status: 204 }),
  );
});
