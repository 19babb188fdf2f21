import { BREAKDOWN_PARAM, FIGURE_PARAM, ZONE_PARAM } from '../../core/api/listUrl';
import type { Data } from '../../core/model/conditions';
import { entriesOf, isData } from '../../core/model/fields';

/** This file reads and writes the parameters that Strapi's list keeps in its query string. */

/**
 * Keeps the part of a query string that says which rows match, and gives it one spelling, of which
 * Strapi has several.
 */
export function withoutPaging(search: string) {
  const params = new URLSearchParams(search);
  for (const name of ['page', 'pageSize', 'sort', ZONE_PARAM, BREAKDOWN_PARAM, FIGURE_PARAM])
    params.delete(name);
  params.sort();
  return `?${params}`;
}

/** The clauses under `$and`, where Strapi's Filters menu puts its own, and those that a hand-written link has beside it. */
export function filterClausesIn({ filters }: Data): Data[] {
  const { $and, ...rest } = isData(filters) ? filters : ({} as Data);
  return [
    ...entriesOf(isData($and) ? Object.values($and) : $and),
    ...Object.entries(rest).map(([key, value]) => ({ [key]: value })),
  ];
}

/** The change to a query that takes some clauses out of its filters, and leaves the others where they are. */
export function withoutClauses({ filters }: Data, clauses: Data[]): Data {
  const gone = clauses.map((clause) => JSON.stringify(clause));
  const stays = (clause: unknown) => !gone.includes(JSON.stringify(clause));
  const { $and = [], ...rest } = isData(filters) ? filters : ({} as Data);
  const beside = Object.entries(rest).filter(([key, value]) => stays({ [key]: value }));
  return {
    filters: { $and: Object.values($and as Data).filter(stays), ...Object.fromEntries(beside) },
  };
}
