import type { Entry } from '../../core/api';
import type { Data } from '../../core/model/conditions';

/** An open form of the Content Manager, in the same shape on both majors. */
export interface FormState {
  uid: string;
  /** The stored entry that the form started from; for a clone, its origin. */
  ref?: string;
  rowId?: number;
  locale?: string;
  status?: 'draft' | 'published';
  /** Whether the stored entry has a published version. */
  published: boolean;
  view: 'create' | 'edit' | 'details';
  /** Changes when the stored entry does. It is missing until the form has its values. */
  revision?: string;
  modified: boolean;
  values: Data;
  /** The error messages that Strapi shows, by path. */
  errors: Record<string, string>;
  /** Changes with each save that ends in errors. */
  saveAttempt: unknown;
  dropErrors(paths: string[]): void;
  setValue(path: string, value: unknown): void;
  /**
   * Gives a relation's current links, from the saved ones and the edits. It gives nothing while the
   * form loads them.
   */
  readLinks(path: string, saved: Entry[], target: string): Entry[] | undefined;
  writeLinks(path: string, links: Entry[], saved: Entry[], target: string): void;
}
