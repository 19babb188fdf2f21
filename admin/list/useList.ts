import { host } from '#host';
import { useState } from 'react';
import type { TypeInfo } from '../../core/api';
import type { Data } from '../../core/model/conditions';
import type { Model } from '../../core/model/models';
import { rootModelOf } from '../lib/typeInfo';

export interface List extends ReturnType<typeof host.useListQuery> {
  info: TypeInfo;
  model: Model;
  /** Nothing while the rows load, or if there are none. */
  rows?: Data[];
  /** For requests about all matching rows: they wait for the rows, and are not repeated for another page or order. */
  allRowsOptions: { search: string; version: number; wait: boolean };
}

/** One spelling for a query, which Strapi encodes in several ways. */
function withoutPaging(search: string) {
  const params = new URLSearchParams(search);
  for (const name of ['page', 'pageSize', 'sort']) params.delete(name);
  params.sort();
  return `?${params}`;
}

export function useList(info: TypeInfo): List {
  const { query, search, setQuery } = host.useListQuery();
  const rows = host.useListRows();
  const [last, setLast] = useState({ rows, search, version: 0, loaded: rows });
  if (rows !== last.rows) {
    // New rows for the same address mean that entries were deleted, published or otherwise changed.
    const reloaded = rows && last.loaded && rows !== last.loaded && search === last.search;
    setLast(
      rows
        ? { rows, search, version: last.version + Number(Boolean(reloaded)), loaded: rows }
        : { ...last, rows },
    );
  }
  const wait = !rows || withoutPaging(search) !== withoutPaging(last.search);
  return {
    info,
    model: rootModelOf(info),
    query,
    search,
    setQuery,
    rows,
    allRowsOptions: { search: withoutPaging(search), version: last.version, wait },
  };
}
