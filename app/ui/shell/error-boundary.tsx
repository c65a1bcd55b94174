import { Component, type ReactNode } from "react";
import { messageOf } from "../state/toasts";
import { Button } from "../widgets/button";
import { Notice } from "../widgets/feedback";

interface BoundaryState {
  readonly failure?: string;
}

/** If what it holds fails to load or to render, the rest of the page goes on. */
export class ErrorBoundary extends Component<{ readonly children: ReactNode }, BoundaryState> {
  override state: BoundaryState = {};

  static getDerivedStateFromError(error: unknown): BoundaryState {
    return { failure: messageOf(error) };
  }

  override render(): ReactNode {
    if (this.state.failure === undefined) return this.props.children;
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
