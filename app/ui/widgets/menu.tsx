import { Check, type LucideIcon } from "lucide-react";
import { DropdownMenu as Radix } from "radix-ui";
import type { ReactElement, ReactNode } from "react";
import "./overlays.css";

interface MenuProps {
  /** A Button or IconButton. */
  readonly trigger: ReactElement;
  readonly align?: "start" | "end";
  readonly children: ReactNode;
}

export function Menu({ trigger, align = "start", children }: MenuProps): ReactElement {
  return (
    <Radix.Root modal={false}>
      <Radix.Trigger asChild>{trigger}</Radix.Trigger>
      <Radix.Portal>
        <Radix.Content className="floating menu" align={align} sideOffset={4} collisionPadding={8}>
          {children}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}

interface MenuItemProps {
  readonly icon?: LucideIcon;
  /** Shown faintly at the right. */
  readonly hint?: ReactNode;
  readonly danger?: boolean;
  readonly disabled?: boolean;
  readonly onSelect: () => void;
  readonly children: ReactNode;
}

export function MenuItem({ icon: Icon, hint, danger, disabled, onSelect, children }: MenuItemProps): ReactElement {
  return (
    <Radix.Item className="menu-item" data-danger={danger} disabled={disabled} onSelect={onSelect}>
      {Icon && <Icon aria-hidden />}
      <span className="grow truncate">{children}</span>
      {hint && <span className="menu-hint">{hint}</span>}
    </Radix.Item>
  );
}

interface MenuCheckboxProps {
  readonly checked: boolean;
  readonly onChange: (checked: boolean) => void;
  readonly children: ReactNode;
}

/** Leaves the menu open. */
export function MenuCheckbox({ checked, onChange, children }: MenuCheckboxProps): ReactElement {
  return (
    <Radix.CheckboxItem
      className="menu-item"
      checked={checked}
      onCheckedChange={onChange}
      onSelect={(event) => event.preventDefault()}
    >
      <Check aria-hidden opacity={checked ? 1 : 0} />
      {children}
    </Radix.CheckboxItem>
  );
}

export function MenuLabel({ children }: { readonly children: ReactNode }): ReactElement {
  return <Radix.Label className="menu-label">{children}</Radix.Label>;
}

export function MenuSeparator(): ReactElement {
  return <Radix.Separator className="menu-separator" />;
}
