import type { ComponentType, CSSProperties, InputHTMLAttributes, ReactNode } from 'react';

export interface FormFieldProps {
  id: string;
  name?: string;
  label: string;
  labelAction?: ReactNode;
  hint?: ReactNode;
  error?: string;
  required?: boolean;
  children: ReactNode;
}

export interface ComboboxProps {
  id: string;
  'aria-label'?: string;
  open: boolean;
  textValue: string;
  placeholder?: string;
  disabled?: boolean;
  invalid?: boolean;
  loading: boolean;
  hasMoreItems: boolean;
  loadingMessage: string;
  clearLabel: string;
  noOptionsMessage(): string;
  onOpenChange(open: boolean): void;
  onChange(value: string | undefined): void;
  onInputChange(event: { currentTarget: { value: string } }): void;
  onLoadMore(): void;
  onClear?(): void;
  children: ReactNode;
}

export interface InputProps extends Omit<InputHTMLAttributes<HTMLInputElement>, 'size'> {
  startAction?: ReactNode;
  endAction?: ReactNode;
}

export interface RadiosProps {
  label: string;
  name: string;
  value: string;
  options: { value: string; label: string }[];
  disabled: boolean;
  onChange(value: string): void;
}

export interface CellMenuProps {
  count: number;
  /** The lines of the open menu. */
  items: string[];
  onOpenChange(open: boolean): void;
}

/** The design system's components whose props differ between its two majors. */
export interface DesignSystem {
  /**
   * A label, hint and error around an input. The hint's and error's ids are `id` with -hint and
   * -error.
   */
  FormField: ComponentType<FormFieldProps>;
  Combobox: ComponentType<ComboboxProps>;
  Input: ComponentType<InputProps>;
  Radios: ComponentType<RadiosProps>;
  /** Loads the menu that Strapi's list has in the cell of a to-many relation. */
  loadMenu(): Promise<ComponentType<CellMenuProps>>;
  Checkbox: ComponentType<{
    checked: boolean;
    disabled: boolean;
    onChange(checked: boolean): void;
    children: string;
  }>;
  IconButton: ComponentType<{
    label: string;
    disabled?: boolean;
    onClick(): void;
    children: ReactNode;
  }>;
  Status: ComponentType<{ variant: 'secondary' | 'success' | 'alternative'; children: ReactNode }>;
  /** A link to a page of the admin, from its root. */
  Link: ComponentType<{
    to: string;
    className?: string;
    style?: CSSProperties;
    target?: string;
    rel?: string;
    onClick?(event: { stopPropagation(): void }): void;
    children: ReactNode;
  }>;
  Page: ComponentType<{ title: string; subtitle: string; children: ReactNode }>;
}
