import type { ModelUse } from '../../core/model/components';
import type { Data, EvalContext, Path } from '../../core/model/conditions';
import type { Model } from '../../core/model/models';
import { adminOf } from '../host/adminUser';
import type { KoaContext } from '../host/base/strapi';
import type { Write, WriteAction } from '../host/Host';
import type { Plugin } from '../runtime/Plugin';
import type { ScopedQuery, QueryOptions } from '../query/ScopedQuery';
import { limitedMatcher } from './limitedMatcher';
import { type Plan, planFor } from './plan';

/** One way in which an entry breaks a cascade, value list or rule. */
export interface Violation {
  path: string[];
  message: string;
  /** The message with its field's label, for where it is not shown under the field. */
  labelled?: string;
}

/** The type that is judged, and who writes. */
export interface GuardContext extends Plan, GuardSetup {
  query: ScopedQuery;
  ctx?: KoaContext;
  evalContext: EvalContext;
  language: string;
  /** No more violations than this need be found in one row. */
  limit: number;
  matches(pattern: string, text: string): boolean;
}

/** The entries that a write linked to a row and unlinked from it, through one relation. */
export interface LinkChange {
  added: Data[];
  removed: Data[];
}

/** One row, as it would be stored. */
export interface JudgedRow {
  entry: Data;
  /** The row as it was, whose old violations are excused. */
  baseline?: Data;
  /** Set if the row is a new locale and the baseline is another, which counts for shared fields only. */
  sharedOnly?: boolean;
  /** What changed in the relations that are not read with the row, by field. */
  linkChanges?: Map<string, LinkChange>;
  /** False for a row that only changed along with another. */
  direct: boolean;
  created: boolean;
  published: boolean;
  /** Set for a published version that lacks its links to unpublished entries. */
  lacksDraftLinks?: boolean;
  /** Set for a draft that was discarded, and so has only what is already published. */
  restored?: boolean;
}

export type Judge = (context: GuardContext, row: JudgedRow) => Promise<Violation[]>;

/** What the guard knows of the write that is running. */
export interface WriteProgress {
  /** The rows of the written entries as they were, in all their versions and locales. */
  before: Data[];
  /** Whether the app's own code makes the write from within another, as a lifecycle does. */
  isForApp: boolean;
  /** Whether this is a write that Strapi makes as part of the running one. */
  isCopy(write: Write<unknown>): boolean;
  /** These rows as they are now, with all that is read of each. */
  readBack(ids: number[]): Promise<Data[]>;
}

/** What one feature has the write guard do. */
export interface GuardPart {
  /** The paths of a content type that `judge` reads. A type with none is not judged. */
  reads?(model: Model, uses: ModelUse[]): Path[];
  judge?: Judge;
  /** Set if it also judges a discarded draft, which can be wrong beside the drafts of other entries. */
  judgesRestored?: true;
  /** What is out of date in a stored row, which `check` lists. It refuses no write. */
  outdated?(context: GuardContext, row: Data): Violation[];
  /**
   * Whether a write must wait for all other such writes, because `judge` reads rows that it does not lock.
   * `locksReads` is set where the latest rows can be read only with shared locks, as in InnoDB's default mode.
   */
  takesTurn?(
    context: GuardContext,
    write: Write<unknown>,
    how: { copiesLinks: boolean; locksReads: boolean },
  ): boolean;
  /** Whether a write must pass through the guard although its type has nothing to judge. */
  concerns?(plan: Plan, action: WriteAction): boolean;
  /** Gives the data that is to be written. */
  beforeWrite?(
    context: GuardContext,
    write: Write<unknown>,
    progress: WriteProgress,
  ): Promise<Data>;
  /** Runs in the write's transaction before it is judged, with the ids of the rows that it created. */
  afterWrite?(context: GuardContext, write: Write<unknown>, created: number[]): Promise<void>;
  /**
   * Runs when Strapi has stored a row with its components, before it loads the row for its answer and
   * for the `after` lifecycles. It runs once more for all written rows, after every `afterWrite`.
   */
  afterRows?(
    context: GuardContext,
    write: Write<unknown>,
    ids: number[],
    progress: WriteProgress,
  ): Promise<void>;
}

export interface GuardSetup {
  plugin: Plugin;
  parts: GuardPart[];
}

export function guardContext(
  { plugin, parts }: GuardSetup,
  uid: string,
  options: Partial<QueryOptions> = {},
  limit = Infinity,
): GuardContext {
  const ctx = plugin.strapi.requestContext.get();
  const evalContext = plugin.evalContext(ctx);
  return {
    ...planFor({ plugin, parts }, uid),
    plugin,
    parts,
    ctx,
    evalContext,
    limit,
    query: plugin.query({ evalContext, ...options }),
    language: adminOf(ctx)?.user.preferedLanguage || 'en',
    matches: limitedMatcher(plugin.warn),
  };
}
