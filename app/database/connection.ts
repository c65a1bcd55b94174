import { type Endpoint, expose, type Remote, transfer, wrap } from "comlink";
import { fromErrorData, MortiseError } from "../errors";
import type { ByteSink } from "../formats/export-formats";
import { cancelled } from "../threads/run-steps";
import { Loans } from "./loans";
import type { ArgumentsOf, CallerSide, EngineSettings, Method, ResultOf, WorkerSide } from "./protocol";
import type { Observed, SessionOptions } from "./session";

export interface Thread {
  readonly endpoint: Endpoint;
  /** In Node, an idle worker must not keep the program from ending. */
  setBusy?(busy: boolean): void;
  terminate(): unknown;
}

/** What differs between a page and Node. */
export interface Platform {
  readonly cores: number;
  readonly sharesMemory: boolean;
  compileKernels(): Promise<WebAssembly.Module>;
  spawn(onDeath: (reason: string) => void): Thread;
}

interface CallHooks extends Observed {
  readonly sink?: ByteSink;
}

interface PendingCall extends CallHooks {
  readonly method: Method;
  fail(error: MortiseError): void;
}

const FILE_METHODS: ReadonlySet<Method> = new Set(["load", "preview", "exportRows"]);

export const MAX_THREADS = 64;
const DEFAULT_MAX_THREADS = 16;
/** Long enough for the first small query to have the cores to itself. */
const HELPER_DELAY_MILLISECONDS = 100;

/** A step this long after a cancel is a regular expression that backtracks without end. */
const STUCK_MILLISECONDS = 10_000;

/** Owns the worker threads, and carries calls to the engine. A buffer that is sent back belongs to the caller. */
export class Connection {
  readonly loans = new Loans();
  private readonly threads: Thread[] = [];
  private readonly pending = new Map<number, PendingCall>();
  private readonly engine: Remote<WorkerSide>;
  private readonly started: Promise<void>;
  private helpersStarted?: Promise<void>;
  private helperTimer?: ReturnType<typeof setTimeout>;
  private ended?: MortiseError;
  private lastId = 0;

  constructor(
    private readonly platform: Platform,
    private readonly options: SessionOptions & EngineSettings,
  ) {
    const { endpoint } = this.spawn();
    const caller: CallerSide = {
      progress: (id, fraction) => this.pending.get(id)?.onProgress?.(fraction),
      write: async (id, bytes) => this.pending.get(id)?.sink?.(bytes),
      fill: async (loan, offset, piece) => this.loans.fill(loan, offset, piece),
      startHelpers: () => this.startHelpers(),
    };
    expose(caller, endpoint);
    this.engine = wrap<WorkerSide>(endpoint);
    this.started = this.start().catch((error) => this.crash(`It could not start: ${error?.message ?? error}`));
  }

  async call<Name extends Method>(
    method: Name,
    args: ArgumentsOf<Name>,
    hooks: CallHooks = {},
  ): Promise<ResultOf<Name>> {
    if (this.ended) throw this.ended;
    const id = ++this.lastId;
    let watchdog: ReturnType<typeof setInterval> | undefined;
    const cancel = (): void => {
      void this.engine.cancel(id);
      const earlier = [...this.pending.keys()];
      if (this.options.onCrash) watchdog = setInterval(() => this.stopStuckQuery(earlier), STUCK_MILLISECONDS);
    };
    try {
      return await new Promise((resolve, fail) => {
        this.pending.set(id, { ...hooks, method, fail });
        this.threads[0].setBusy?.(true);
        const send = async (): Promise<void> => {
          if (hooks.signal?.aborted) throw cancelled();
          hooks.signal?.addEventListener("abort", cancel);
          const outcome = await this.engine.call(id, method, args);
          if ("error" in outcome) throw fromErrorData(outcome.error);
          resolve(outcome.value as ResultOf<Name>);
        };
        this.started.then(send).catch(fail);
      });
    } finally {
      hooks.signal?.removeEventListener("abort", cancel);
      clearInterval(watchdog);
      this.pending.delete(id);
      if (!this.ended) this.threads[0].setBusy?.(this.pending.size > 0);
    }
  }

  /** A helper that fails to start costs only speed. Once it shares the memory, its death is a crash. */
  startHelpers(): Promise<void> {
    const { cores, sharesMemory } = this.platform;
    const count = sharesMemory ? (this.options.threads ?? Math.min(cores, DEFAULT_MAX_THREADS)) - 1 : 0;
    this.helpersStarted ??= this.started.then(async () => {
      if (!this.ended) await Promise.allSettled(Array.from({ length: count }, () => this.startHelper()));
    });
    return this.helpersStarted;
  }

  close(): Promise<void> {
    return this.end(new MortiseError("CLOSED", "The database is closed."));
  }

  private async start(): Promise<void> {
    const { memoryLimit, tuning } = this.options;
    await this.engine.start(await this.platform.compileKernels(), { memoryLimit, tuning });
    this.helperTimer = setTimeout(() => this.startHelpers(), HELPER_DELAY_MILLISECONDS);
  }

  private startHelper(): Promise<void> {
    return new Promise((resolve, reject) => {
      let onDeath: (reason: string) => void = reject;
      const thread = this.spawn((reason) => onDeath(reason));
      const helper = wrap<WorkerSide>(thread.endpoint);
      thread.setBusy?.(false);
      const attach = async (): Promise<void> => {
        const { port1, port2 } = new MessageChannel();
        await helper.serveHelper(transfer(port1, [port1]));
        await this.engine.addHelper(transfer(port2, [port2]));
        onDeath = (reason: string): void => this.crash(reason);
      };
      attach().then(resolve, reject);
    });
  }

  private spawn(onDeath: (reason: string) => void = (reason) => this.crash(reason)): Thread {
    const thread = this.platform.spawn(onDeath);
    this.threads.push(thread);
    return thread;
  }

  /**
   * Only for a caller that can restore its tables. Files can hold the thread for long too, but they come to an end.
   * Only those of the `earlier` calls can have kept it from hearing of the cancel.
   */
  private stopStuckQuery(earlier: readonly number[]): void {
    const isOnFiles = [...this.pending].some(([id, { method }]) => earlier.includes(id) && FILE_METHODS.has(method));
    if (!isOnFiles) this.crash("A query did not stop when it was cancelled.");
  }

  private crash(reason: string): void {
    if (this.ended) return;
    const error = new MortiseError("INTERNAL", `The engine stopped. ${reason}`);
    void this.end(error);
    this.options.onCrash?.(error);
  }

  private async end(error: MortiseError): Promise<void> {
    this.ended ??= error;
    clearTimeout(this.helperTimer);
    for (const call of this.pending.values()) call.fail(this.ended);
    await Promise.all(this.threads.splice(0).map((thread) => thread.terminate()));
  }
}
