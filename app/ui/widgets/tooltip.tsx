import { Tooltip as Radix } from "radix-ui";
import type { ReactElement, ReactNode } from "react";
import "./overlays.css";

interface TooltipProps {
  readonly text: ReactNode;
  /** One focusable element. */
  readonly children: ReactElement;
}

export function Tooltip({ text, children }: TooltipProps): ReactElement {
  return (
    <Radix.Root disableHoverableContent>
      {/* A dialog that hands its first button the focus would otherwise open with a tooltip, which swallows Escape. */}
      <Radix.Trigger asChild onFocus={(event) => event.preventDefault()}>
        {children}
      </Radix.Trigger>
      <Radix.Portal>
        <Radix.Content className="tooltip" sideOffset={6} collisionPadding={8}>
          {text}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
