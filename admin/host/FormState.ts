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
  /** The entry of which the form adds a new locale, if it does. */
  translates?: string;
  /** Changes when the stored entry does. It is missing until the form has its values. */
  revision?: string;
  modified: boolean;
  values: Data;
  /** The stored entry's id and dates, where Strapi keeps them out of `values`. */
  systemValues?: Data;
  /** The values that the form started with. */
  initialValues: Data;
  /** Whether a changed relation must list all of its links, as in a clone on Strapi 5. */
  needsAllLinks: boolean;
  /** The error messages that Strapi shows, by path. */
  errors: Record<string, string>;
  /** Changes with each save that ends in errors. */
  saveAttempt: unknown;
  dropErrors(paths: string[]): void;
  setValue(path: string, value: unknown): void;
  /** Gives a JSON field's value in the form in which Strapi's input holds it. */
  jsonValue(value: unknown): unknown;
  /** Gives a relation's current links, from the edits and the saved links that are loaded. */
  readLinks(path: string, saved: Entry[]): Entry[];
  /** Sets those links. Saved links that are not among `saved` stay as they are. */
  writeLinks(path: string, links: Entry[], saved: Entry[], target: string): void;
}

/** Whether a form still shows the entry that it showed before, which may have been saved since. */
export const isSameEntry = (before: FormState | undefined, now: FormState) =>
  before?.uid === now.uid &&
  (before.view === 'create' || (before.ref === now.ref && before.locale === now.locale));
