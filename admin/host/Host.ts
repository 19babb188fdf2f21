import type { ReactNode } from 'react';
import type { Data } from '../../core/model/conditions';
import type { DesignSystem } from './DesignSystem';
import type { Extensions } from './Extensions';

/**
 * All that differs between Strapi's majors. The build makes '#host' the adapter in `v4/` or in
 * `v5/`.
 */
export interface Host<App> extends DesignSystem {
  /** The field that names an entry in all of its versions. */
  refField: 'documentId' | 'id';
  register(app: App, extensions: Extensions): void;
  bootstrap(app: App, extensions: Extensions): void;
  get<T>(url: string): Promise<T>;
  post<T>(url: string, body: object, signal?: AbortSignal): Promise<T>;
  /** Returns an object that is the same for every component inside one form. */
  useFormKey(): object;
  /** Returns the rows on the page, or nothing while they load. */
  useListRows(): Data[] | undefined;
  useNotify(): (message: ReactNode) => void;
  /**
   * Gives the combobox's props for an option that stays under its list, where the design system has
   * such.
   */
  pinnedOption?(label: string, onPick: () => void): object;
  /** Opens the component item at an index of a field, where Strapi does not do so for an error. */
  expandItem(cell: Element, index: number): void;
}
