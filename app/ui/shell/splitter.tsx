import type { PointerEvent, ReactElement } from "react";

const MIN_PERCENT = 15;
const MAX_PERCENT = 85;
const KEY_STEPS: Record<string, number | undefined> = { ArrowUp: -5, ArrowDown: 5 };

interface SplitterProps {
  /** The share of the parent's height that lies above. */
  readonly percent: number;
  readonly onChange: (percent: number) => void;
}

export function Splitter({ percent, onChange }: SplitterProps): ReactElement {
  function move(target: number): void {
    onChange(Math.max(MIN_PERCENT, Math.min(target, MAX_PERCENT)));
  }

  function drag({ currentTarget, pointerId, clientY }: PointerEvent<HTMLElement>): void {
    const parent = currentTarget.parentElement?.getBoundingClientRect();
    if (parent && currentTarget.hasPointerCapture(pointerId)) move((100 * (clientY - parent.top)) / parent.height);
  }

  return (
    <hr
      className="splitter"
      tabIndex={0}
      aria-label="Height of the query pane"
      aria-valuenow={Math.round(percent)}
      aria-valuemin={MIN_PERCENT}
      aria-valuemax={MAX_PERCENT}
      onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      onPointerMove={drag}
      onKeyDown={({ key }) => move(percent + (KEY_STEPS[key] ?? 0))}
    />
  );
}
