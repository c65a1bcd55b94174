import { Component, type ReactNode, Suspense } from "react";
import { messageOf } from "../state/toasts";
import { Button } from "../widgets/button";
import { Notice } from "../widgets/feedback";

interface DeferredState {
  readonly failure?: string;
}

/** Holds a part that is loaded late. If it fails to load or to render, the rest of the page goes on. */
export class Deferred extends Component<{ readonly children: ReactNode }, DeferredState> {
  override state: DeferredState = {};

  static getDerivedStateFromError(error: unknown): DeferredState {
    return { failure: messageOf(error) };
  }

  override render(): ReactNode {
    if (this.state.failure === undefined) return <Suspense>{this.props.children}</Suspense>;
    const reload = (
      <Button size="small" onClick={() => location.reload()}>
        Reload the page
      </Button>
    );
    return (
      <div className="pane-notices grow">
        <Notice tone="danger" title="This part could not be shown" actions={reload}>
          {this.state.failure}
        </Notice>
      </div>
    );
  }
}
