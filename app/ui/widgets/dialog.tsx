import { X } from "lucide-react";
import { Dialog as Radix } from "radix-ui";
import { type ReactElement, type ReactNode, useState } from "react";
import { Button } from "./button";
import "./overlays.css";

interface DialogProps {
  readonly title: string;
  readonly description?: ReactNode;
  /** A `panel` blocks nothing: it closes when anything but its `data-opens-panel` button is used. */
  readonly size?: "small" | "medium" | "large" | "panel";
  /** Buttons, the main one last. */
  readonly footer?: ReactNode;
  readonly onClose: () => void;
  readonly children?: ReactNode;
}

function stayOpenOnOwnButton(event: Event): void {
  if ((event.target as Element).closest("[data-opens-panel]")) event.preventDefault();
}

/** A dialog that is open for as long as it is rendered. */
export function Dialog({ title, description, size = "medium", footer, onClose, children }: DialogProps): ReactElement {
  const [opener] = useState(document.activeElement);
  function returnFocus(): void {
    const hasMovedOn = size === "panel" && document.activeElement !== document.body;
    if (opener instanceof HTMLElement && !hasMovedOn) opener.focus();
  }
  return (
    <Radix.Root open modal={size !== "panel"} onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className="dialog-scrim" />
        <Radix.Content
          className={`dialog dialog-${size}`}
          onInteractOutside={stayOpenOnOwnButton}
          onCloseAutoFocus={returnFocus}
          {...(description ? {} : { "aria-describedby": undefined })}
        >
          <div className="dialog-header">
            <Radix.Title>{title}</Radix.Title>
            {description && <Radix.Description className="muted">{description}</Radix.Description>}
          </div>
          {children && <div className="dialog-body stack">{children}</div>}
          {footer && <div className="dialog-footer row">{footer}</div>}
          <Radix.Close asChild>
            <Button variant="ghost" icon={X} className="button-icon dialog-close" aria-label="Close" />
          </Radix.Close>
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
