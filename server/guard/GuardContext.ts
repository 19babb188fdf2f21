import type { Data, EvalContext } from '../../core/model/conditions';
import { isAdminRequest } from '../host/access';
import type { Request } from '../host/strapi';
import type { Plugin } from '../Plugin';
import type { Reader, ReaderOptions } from '../sql/Reader';
import { limitedMatcher } from '../validation/limitedMatcher';
import { type Plan, planFor } from './plan';

/** One way in which an entry breaks a cascade, value list or rule. */
export interface Violation {
  path: string[];
  message: string;
}

/** The type that is judged, and who writes. */
export interface GuardContext extends Plan {
  plugin: Plugin;
  reader: Reader;
  request?: Request;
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
}

export type Judge = (context: GuardContext, row: JudgedRow) => Promise<Violation[]>;

export function guardContext(
  plugin: Plugin,
  uid: string,
  options: Partial<ReaderOptions> = {},
  limit = Infinity,
): GuardContext {
  const request = plugin.strapi.requestContext.get();
  const evalContext = plugin.evalContext(request);
  return {
    ...planFor(plugin.models, uid),
    plugin,
    request,
    evalContext,
    limit,
    reader: plugin.reader({ evalContext, ...options }),
    language: (isAdminRequest(request) && request.state.user?.preferedLanguage) || 'en',
    matches: limitedMatcher(plugin.warn),
  };
}
