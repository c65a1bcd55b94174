import { X } from "lucide-react";
import type { ReactElement } from "react";
import { dismissToast, useToasts } from "../state/toasts";
import { Button, IconButton } from "../widgets/button";
import { Notice } from "../widgets/feedback";

export function Toasts(): ReactElement {
  const toasts = useToasts((state) => state.toasts);
  return (
    <section className="toasts" aria-label="Messages" aria-live="polite">
      {toasts.map(({ id, tone, title, message, action }) => (
        <Notice
          key={id}
          tone={tone}
          title={title}
          actions={
            <>
              {action && (
                <Button
                  size="small"
                  onClick={() => {
                    dismissToast(id);
                    action.run();
                  }}
                >
                  {action.label}
                </Button>
              )}
              <IconButton icon={X} size="small" label="Dismiss" onClick={() => dismissToast(id)} />
            </>
          }
        >
          {message}
        </Notice>
      ))}
    </section>
  );
}
