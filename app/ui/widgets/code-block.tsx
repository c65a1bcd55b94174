import { Check, Copy } from "lucide-react";
import { type ComponentProps, type ReactElement, useEffect, useState } from "react";
import { reportError } from "../state/toasts";
import { Button } from "./button";
import "./code-block.css";

const CONFIRMATION_MS = 1500;

interface CopyButtonProps extends ComponentProps<typeof Button> {
  readonly text: string;
}

export function CopyButton({ text, children = "Copy", ...rest }: CopyButtonProps): ReactElement {
  const [copied, setCopied] = useState(false);
  useEffect(() => {
    if (!copied) return;
    const timer = setTimeout(() => setCopied(false), CONFIRMATION_MS);
    return () => clearTimeout(timer);
  }, [copied]);

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setCopied(true);
    } catch {
      reportError("The browser refused access to the clipboard. Select the text and copy it instead.");
    }
  }

  return (
    <Button icon={copied ? Check : Copy} onClick={copy} {...rest}>
      {copied ? "Copied" : children}
    </Button>
  );
}

interface CodeBlockProps {
  readonly code: string;
  readonly label: string;
  readonly wrap?: boolean;
}

export function CodeBlock({ code, label, wrap }: CodeBlockProps): ReactElement {
  return (
    <figure className="code-block" aria-label={label} data-wrap={wrap}>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: long code scrolls, and a keyboard must reach it */}
      <pre tabIndex={0}>{code}</pre>
      <CopyButton text={code} size="small" />
    </figure>
  );
}
