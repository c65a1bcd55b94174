import type { LucideIcon } from "lucide-react";
import type { ComponentProps, ReactElement } from "react";
import { Tooltip } from "./tooltip";
import "./button.css";

interface ButtonProps extends ComponentProps<"button"> {
  readonly variant?: "primary" | "secondary" | "ghost" | "danger";
  readonly size?: "small" | "medium" | "large";
  readonly icon?: LucideIcon;
}

export function Button({
  variant = "secondary",
  size = "medium",
  icon: Icon,
  className = "",
  children,
  ...rest
}: ButtonProps): ReactElement {
  return (
    <button type="button" className={`button button-${variant} button-${size} ${className}`} {...rest}>
      {Icon && <Icon aria-hidden />}
      {children}
    </button>
  );
}

interface IconButtonProps extends Omit<ButtonProps, "children"> {
  readonly icon: LucideIcon;
  /** The accessible name, also shown as a tooltip. */
  readonly label: string;
}

export function IconButton({ label, variant = "ghost", className = "", ...rest }: IconButtonProps): ReactElement {
  return (
    <Tooltip text={label}>
      <Button aria-label={label} variant={variant} className={`button-icon ${className}`} {...rest} />
    </Tooltip>
  );
}
