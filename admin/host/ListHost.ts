import type { ComponentType, ReactElement, ReactNode } from 'react';
import type { ListQuery } from './listQuery';

export interface PopoverProps {
  /** A button that takes a ref. */
  trigger: ReactElement;
  label: string;
  open: boolean;
  onOpenChange(open: boolean): void;
  children: ReactNode;
}

export interface DialogProps {
  title: string;
  startAction: ReactNode;
  endAction: ReactNode;
  onClose(): void;
  children: ReactNode;
}

/**
 * What differs between Strapi's majors and is needed only around a list. It is apart from `Host`, so
 * that it is not in the admin's first load. The build makes '#listHost' the one in `v4/` or in `v5/`.
 */
export interface ListHost {
  useListQuery(): ListQuery;
  Popover: ComponentType<PopoverProps>;
  Dialog: ComponentType<DialogProps>;
  /**
   * Is there if Strapi keeps each list's filters and order for the next visit. It takes the order out
   * of what Strapi has kept, because Strapi could not open the list with it once the plugin is gone.
   */
  forgetSort?(uid: string): void;
  /** Where the server is, without a slash at the end. */
  backendUrl(): string;
  /** The signed-in user's token, for a request whose answer is read as a stream. */
  token(): string | undefined;
}
