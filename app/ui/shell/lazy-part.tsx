import { type ComponentType, type ReactNode, useEffect, useState } from "react";
import { ErrorBoundary } from "./error-boundary";

/**
 * A component whose code is fetched when it is first shown.
 * React's own `lazy` would do, but it holds each part back for 300 ms, however soon its code arrives.
 */
export function lazyPart<Props extends object>(load: () => Promise<ComponentType<Props>>): ComponentType<Props> {
  let Loaded: ComponentType<Props> | undefined;

  function Part(props: Props): ReactNode {
    const [outcome, setOutcome] = useState<{ readonly error?: unknown }>();
    useEffect(() => {
      load().then(
        (component) => {
          Loaded = component;
          setOutcome({});
        },
        (error) => setOutcome({ error }),
      );
    }, []);
    if (outcome?.error) throw outcome.error;
    return Loaded && <Loaded {...props} />;
  }

  return (props) => (
    <ErrorBoundary>
      <Part {...props} />
    </ErrorBoundary>
  );
}
