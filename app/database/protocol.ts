/** What the caller's thread and the workers offer each other, through comlink. */
import type { ErrorData } from "../errors";
import type { Tuning } from "../exec/tuning";
import type { Call, Engine } from "./engine";

export type Method = keyof Engine;
export type ArgumentsOf<Name extends Method> = Engine[Name] extends (call: Call, ...rest: infer Rest) => unknown
  ? Rest
  : never;
export type ResultOf<Name extends Method> = Awaited<ReturnType<Engine[Name]>>;

/** Errors travel as data, because comlink would keep only their message. */
export type Outcome = { readonly value: unknown } | { readonly error: ErrorData };

export interface EngineSettings {
  readonly memoryLimit?: number;
  readonly tuning?: Partial<Tuning>;
}

/** Every worker runs the same script. `start` makes it the engine, and `serveHelper` a helper. */
export interface WorkerSide {
  start(kernels: WebAssembly.Module, settings: EngineSettings): void;
  /** The caller numbers its calls. */
  call(id: number, method: Method, args: unknown[]): Promise<Outcome>;
  cancel(id: number): void;
  /** The engine and a helper each get one end of a channel. */
  addHelper(port: MessagePort): Promise<void>;
  serveHelper(port: MessagePort): void;
}

export interface CallerSide {
  progress(id: number, fraction: number): void;
  /** Settles when the reader wants more. */
  write(id: number, bytes: Uint8Array<ArrayBuffer>): Promise<void>;
  /** Fills `piece` from lent bytes and hands it back, unless those are gone. */
  fill(loan: number, offset: number, piece: Uint8Array<ArrayBuffer>): Promise<Uint8Array<ArrayBuffer> | undefined>;
  /** Settles when the helpers are attached. */
  startHelpers(): Promise<void>;
}
