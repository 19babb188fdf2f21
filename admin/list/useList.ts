import { host } from '#host';
import { listHost } from '#listHost';
import { useEffect, useState } from 'react';
import type { TypeInfo } from '../../core/api';
import type { Data } from '../../core/model/conditions';
import { addedColumns } from '../../core/model/listFields';
import type { Model } from '../../core/model/models';
import { useStore } from '../base/Store';
import { withoutPaging } from '../host/listParams';
import { tickedRows } from '../host/tickedRows';
import { useApi } from '../lib/api';
import { rootModelOf } from '../lib/typeInfo';
import { hasLegend, type List } from './List';
import { rowDetails } from './rowDetails';
import { shownColumns } from './shownColumns';
import { useHiddenColumns } from './useHiddenColumns';
import { useOwnParams } from './useOwnParams';

/** Works out when a request about all matching rows must wait, and when it must be sent again. */
function useAllRowsOptions(rows: Data[] | undefined, search: string) {
  const [last, setLast] = useState({ rows, search, version: 0, loaded: rows });
  if (rows !== last.rows) {
    // Strapi loads the same address again when entries were deleted, published or otherwise changed.
    const reloaded = last.loaded && search === last.search;
    const version = reloaded ? last.version + 1 : last.version;
    setLast(rows ? { rows, search, version, loaded: rows } : { ...last, rows });
  }
  const wait = !rows || withoutPaging(search) !== withoutPaging(last.search);
  return { search: withoutPaging(search), version: last.version, wait };
}

const needsRowDetails = (model: Model) =>
  model.highlights.length > 0 ||
  addedColumns(model).length > 0 ||
  model.pickers.some(({ inCell }) => inCell);

/** Follows Strapi's list, and sends the two requests whose responses several features read. */
export function useList(info: TypeInfo): List {
  const model = rootModelOf(info);
  const listQuery = useOwnParams(model, listHost.useListQuery());
  const [ticked, columns] = [useStore(tickedRows), useStore(shownColumns)];
  const hiding = useHiddenColumns(model);
  const rows = host.useListRows();
  const allRowsOptions = useAllRowsOptions(rows, listQuery.search);

  const needsDetails = needsRowDetails(model);
  const details = useApi(
    model.uid,
    'rows',
    needsDetails && rows ? { ids: rows.map(({ id }) => Number(id)) } : undefined,
    { version: allRowsOptions.version },
  );
  useEffect(() => {
    rowDetails.set(details.data?.rows);
    return () => rowDetails.set(undefined);
  }, [details.data]);

  // SQLite answers one query at a time, so the page's own details go first.
  const detailsPending = needsDetails && !details.data && !details.error;
  const totals = useApi(
    model.uid,
    'totals',
    model.totals.length || hasLegend(model) ? {} : undefined,
    {
      ...allRowsOptions,
      wait: allRowsOptions.wait || detailsPending,
    },
  );
  return {
    ...listQuery,
    ...hiding,
    ticked,
    columns,
    info,
    model,
    rows,
    allRowsOptions,
    details,
    totals,
  };
}
