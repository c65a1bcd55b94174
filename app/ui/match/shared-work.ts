interface Work<T> {
  readonly answer: Promise<T>;
  readonly controller: AbortController;
  waiting: number;
  isDone: boolean;
}

interface SharedWork<T> {
  get(key: string, compute: (signal: AbortSignal) => Promise<T>, signal: AbortSignal): Promise<T>;
  /** Stops all that is under way, and keeps what is done. */
  stop(): void;
}

const MAX_KEPT = 64;
/** An edit takes its question back and asks it again a moment later. */
const GRACE_MS = 150;

/** Computes each answer once for all who ask, keeps the latest, and stops work that nobody waits for any more. */
export function createSharedWork<T>(): SharedWork<T> {
  const works = new Map<string, Work<T>>();

  function forget(key: string, work: Work<T>): void {
    if (works.get(key) === work) works.delete(key);
  }

  function start(key: string, compute: (signal: AbortSignal) => Promise<T>): Work<T> {
    const controller = new AbortController();
    const work: Work<T> = { answer: compute(controller.signal), controller, waiting: 0, isDone: false };
    work.answer.then(
      () => {
        work.isDone = true;
      },
      () => forget(key, work),
    );
    works.set(key, work);
    const [oldest] = works.keys();
    if (works.size > MAX_KEPT) works.delete(oldest);
    return work;
  }

  function stopWork(key: string, work: Work<T>): void {
    if (work.isDone) return;
    forget(key, work);
    work.controller.abort();
  }

  return {
    get(key: string, compute: (signal: AbortSignal) => Promise<T>, signal: AbortSignal): Promise<T> {
      const work = works.get(key) ?? start(key, compute);
      work.waiting++;
      function leave(): void {
        if (--work.waiting === 0) stopWork(key, work);
      }
      signal.addEventListener("abort", () => setTimeout(leave, GRACE_MS), { once: true });
      return work.answer;
    },
    stop(): void {
      for (const [key, work] of works) stopWork(key, work);
    },
  };
}
