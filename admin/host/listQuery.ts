import type { Data } from '../../core/model/conditions';
import { isData } from '../../core/model/fields';

/**
 * The list's query string, in which Strapi keeps the filters, the search, the order and the page.
 */
export interface ListQuery {
  query: Data;
  /** The query string as it is in the address. */
  search: string;
  /** Changes some parameters, keeps the others, and goes back to the first page. */
  setQuery(changes: Data): void;
}

/**
 * Encodes every string in a value, because Strapi writes the query into the URL without doing so.
 */
function encoded<T>(value: T): T {
  if (typeof value === 'string') return encodeURIComponent(value) as T;
  if (Array.isArray(value)) return value.map(encoded) as T;
  return isData(value)
    ? (Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, encoded(inner)])) as T)
    : value;
}

/** Adapts what the `useQueryParams` of either major returns. */
export const asListQuery = ([{ query, rawQuery }, setQuery]: readonly [
  { query: Data; rawQuery: string },
  (query: Data) => void,
]): ListQuery => ({
  query,
  search: rawQuery,
  setQuery: (changes) => setQuery(encoded({ ...query, ...changes, page: '1' })),
});
