import type { Data } from '../../core/model/conditions';
import { entriesOf, isData } from '../../core/model/fields';

/** This file reads and writes the parameters that Strapi's list keeps in its query string. */

/**
 * Removes the page and the order from a query string, and gives the rest one spelling, of which
 * Strapi has several.
 */
export function withoutPaging(search: string) {
  const params = new URLSearchParams(search);
  for (const name of ['page', 'pageSize', 'sort']) params.delete(name);
  params.sort();
  return `?${params}`;
}

export interface FilterClauses {
  /** The clauses under `$and`, where Strapi's Filters menu puts its own. */
  listed: Data[];
  /** The clauses that a hand-written link has beside `$and`. */
  beside: Data[];
}

export function filterClausesIn({ filters }: Data): FilterClauses {
  const { $and, ...rest } = isData(filters) ? filters : ({} as Data);
  return {
    listed: entriesOf(isData($and) ? Object.values($and) : $and),
    beside: Object.entries(rest).map(([key, value]) => ({ [key]: value })),
  };
}

export const asFiltersParam = ({ listed, beside }: FilterClauses): Data => ({
  filters: Object.assign({ $and: listed }, ...beside),
});
