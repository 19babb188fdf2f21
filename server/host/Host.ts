import type { Data } from '../../core/model/conditions';
import type { Registry, KoaContext, Strapi } from './base/strapi';
import type { Wrapper } from './base/wrap';
import type { Attempt } from './transactions/Attempt';
import type { Transactions } from './transactions/Transactions';

export type WriteAction = 'create' | 'update' | 'clone' | 'publish' | 'unpublish' | 'discardDraft';

/**
 * One write, whichever API it came through. All of it is in the caller's spelling, so it serves to
 * take locks early and to read the entry as it was, and never to decide what is judged.
 */
export interface Write<Result> {
  uid: string;
  action: WriteAction;
  /** A filter for the stored entries that it changes. */
  where?: object;
  /** A filter for the entry that a clone copies. */
  cloneOf?: object;
  locale?: unknown;
  /** Whether it copies one version of an entry over the other, with all its links. */
  replacesRows?: boolean;
  /** Whether it publishes several entries. */
  bulk?: boolean;
  data: Data;
  run(data: Data): Promise<Result>;
}

/** Is told what Strapi's Query Engine does to the rows of the type that is being written. */
export interface WriteObserver {
  beforeChange(change: 'create' | 'update' | 'delete', data: Data): Promise<void>;
  wrote(id: number): void;
  /** Is called when these rows have their links and components, and Strapi has not yet read them back. */
  afterRows(ids: number[]): Promise<void>;
}

export interface WriteGuard {
  concerns(uid: string, action: WriteAction): boolean;
  guard<Result>(write: Write<Result>): Promise<Result>;
  observerOf(attempt: Attempt, uid: string): WriteObserver | undefined;
}

/** What differs between Strapi's majors. The rest of `host/` is built on this, and features on both. */
export interface Major {
  /** The field that names an entry across its versions. */
  refField: 'documentId' | 'id';
  /** Whether an entry's draft and published versions, and its locales, are rows with one ref. */
  versioned: boolean;
  /** The Content Manager's service that loads a page of the list. */
  listService: string;
  /** The Content-Type Builder's service and method that rewrite existing schema files. */
  builderMethod: [service: string, method: string];
  registry(name: 'services' | 'controllers'): Registry;
  /** Loads a page of one row of a type, in all its locales, through the service on which the Content Manager's list is built. */
  loadAnyLocale(uid: string, page: number): Promise<unknown>;
  /** Whether the Content Manager's edit view finds an entry. It may do so although the app hides it from the list. */
  opens(uid: string, ref: string, version: { locale?: string; status?: string }): Promise<boolean>;
  /** Has the services above the Query Engine obey the user's filter. Returns what it did not find, beside what `wrap` did not. */
  filterServices(wrap: Wrapper): string[];
  /** A filter for the other locales of these rows, where those are entries of their own. */
  otherLocales(uid: string, ids: number[]): object | undefined;
  /**
   * Routes every write through the guard. It is called in both phases, as the majors need different
   * ones. In `bootstrap` it returns the names of what it needs of Strapi and did not find.
   */
  guardWrites(guard: WriteGuard, phase: 'register' | 'bootstrap'): string[];
  /** Runs a write so that an error undoes it. */
  atomically: Transactions['atomically'];
}

export interface Host extends Major {
  strapi: Strapi;
}

export type Handler = (ctx: KoaContext) => Promise<unknown>;
