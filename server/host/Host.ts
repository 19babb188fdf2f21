import type { Data } from '../../core/model/conditions';
import type { DbQuery, Registry, Request, Strapi } from './strapi';

/** One create, update, clone or publish, whichever API it came through. */
export interface Write<Result> {
  uid: string;
  action: 'create' | 'update' | 'clone' | 'publish';
  /** The entries that it changes; none for one that does not exist yet. */
  refs: string[];
  /** The locales written: the default one if not given, or `*` for all. */
  locale?: string | string[];
  publishes: boolean;
  /** Whether another write to this type causes it, as when Strapi 4 copies shared fields to each locale. */
  indirect?: boolean;
  data: Data;
  run(data: Data): Promise<Result>;
  refOf(result: Result): string | undefined;
}

export interface WriteGuard {
  /** Must answer without waiting, so that the guard can join a caller's transaction before it ends. */
  concerns(write: Write<unknown>): boolean;
  guard<Result>(write: Write<Result>): Promise<Result>;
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
  /** The list's query as it would reach the database, after every hook of the app and its plugins. */
  finalQuery(uid: string, params: Data, load: () => Promise<unknown>): Promise<DbQuery>;
  /** The ids of every row that a write to these entries can change. */
  rowsOf(uid: string, refs: string[]): Promise<{ field: 'documentId' | 'id'; values: string[] }>;
  /** Routes every write through the guard. Called in both phases, as the majors need different ones. */
  guardWrites(guard: WriteGuard, phase: 'register' | 'bootstrap'): void;
}

export interface Host extends Major {
  strapi: Strapi;
}

export type Handler = (request: Request) => Promise<unknown>;
