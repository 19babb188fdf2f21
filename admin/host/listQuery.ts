import type { Data } from '../../core/model/conditions';

/**
 * The list's query string, in which Strapi keeps the filters, the search, the order and the page.
 */
export interface ListQuery {
  query: Data;
  /** The query string as it is in the address. */
  search: string;
  /** Changes some parameters, keeps the others, and goes back to the first page. */
  setQuery(changes: Data): void;
  /** The same, but it stays on the page and adds no step to the browser's history. */
  replaceQuery(changes: Data): void;
}

/** Strapi's own way to write the query encodes no value, and cannot replace the address on Strapi 4. */
function pairsOf(value: unknown, name: string): string[] {
  if (value === undefined || value === null) return [];
  if (typeof value !== 'object')
    return [
      `${name}=${encodeURIComponent(String(value)).replaceAll('%2C', ',').replaceAll('%3A', ':')}`,
    ];
  // Strapi reads five levels, and leaves the rest of a name in its brackets.
  return Object.entries(value).flatMap(([key, inner]) =>
    pairsOf(inner, !name || key.startsWith('[') ? name + key : `${name}[${key}]`),
  );
}

/** Adapts what the `useQueryParams` of either major returns. */
export function asListQuery(
  { query, rawQuery }: { query: Data; rawQuery: string },
  navigate: (search: string, replace: boolean) => void,
): ListQuery {
  const changed = (changes: Data) => `?${pairsOf({ ...query, ...changes }, '').join('&')}`;
  return {
    query,
    search: rawQuery,
    setQuery: (changes) => navigate(changed({ ...changes, page: '1' }), false),
    replaceQuery: (changes) => navigate(changed(changes), true),
  };
}
