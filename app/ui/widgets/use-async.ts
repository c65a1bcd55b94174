import { type DependencyList, useEffect, useState } from "react";

export interface AsyncState<T> {
  /** The last answer. It stays while the next one is on its way. */
  readonly value?: T;
  readonly error?: Error;
  readonly pending: boolean;
}

/** Runs `compute` whenever a dependency changes, after `delay` milliseconds of quiet, and aborts the run before. */
export function useAsync<T>(
  compute: (signal: AbortSignal) => Promise<T>,
  dependencies: DependencyList,
  delay: number = 0,
): AsyncState<T> {
  const [state, setState] = useState<AsyncState<T>>({ pending: true });
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    setState((previous) => ({ value: previous.value, pending: true }));
    const timer = setTimeout(() => {
      compute(signal).then(
        (value) => signal.aborted || setState({ value, pending: false }),
        (error: Error) => signal.aborted || setState({ error, pending: false }),
      );
    }, delay);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, dependencies);
  return state;
}
