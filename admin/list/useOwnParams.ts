import { listHost } from '#listHost';
import { useEffect, useRef } from 'react';
import {
  BAR_PARAM,
  barIn,
  BREAKDOWN_PARAM,
  escapeParam,
  FIGURE_PARAM,
  HIGHLIGHT_PARAM,
  itemsIn,
  writeSelection,
  ZONE_PARAM,
} from '../../core/api/listUrl';
import type { Data } from '../../core/model/conditions';
import { isData, valueType } from '../../core/model/fields';
import { derivedColumns, findListField, type ListField } from '../../core/model/listFields';
import type { Model } from '../../core/model/models';
import { dependsOnZone } from '../../core/model/trees';
import type { ListQuery } from '../host/listQuery';
import { TIME_ZONE } from '../lib/evalContext';
import { readStored, writeStored } from './stored';

const KEPT_WITH_FILTERS = [BAR_PARAM, HIGHLIGHT_PARAM, BREAKDOWN_PARAM, FIGURE_PARAM];

const sortedBy = ({ sort }: Data) => itemsIn(sort).map((term) => term.split(':')[0] ?? '');
const hasOwnSort = (model: Model, query: Data) =>
  sortedBy(query).some((name) => derivedColumns(model).includes(name));

/**
 * Gives the editor's time zone for the URL, if the rows or their order depend on it. Strapi's list
 * request carries only what the URL has, and must mean the same days as the totals do.
 */
function zoneFor(model: Model, query: Data) {
  const labels = itemsIn(query[HIGHLIGHT_PARAM]);
  const usesZone = (listField?: ListField) =>
    listField?.expression && dependsOnZone(listField.expression);
  const needed =
    model.highlights.some(
      ({ legend = '', when }) => labels.includes(legend) && dependsOnZone(when),
    ) ||
    sortedBy(query).some((name) => usesZone(findListField(model, name))) ||
    barIn(model, query).some(
      ({ listField, selection }) =>
        usesZone(listField) || selection?.preset || valueType(listField.field) === 'datetime',
    );
  return needed ? escapeParam(TIME_ZONE) : undefined;
}

/**
 * Gives the parameters that were stored at the last visit. It leaves out those that the annotations
 * no longer allow, and those that the URL overrides.
 */
function restored(model: Model, query: Data): Data {
  const { params, filters } = readStored(`list:${model.uid}`);
  if (!isData(params)) return {};
  const sort = !query.sort && hasOwnSort(model, params) && { sort: params.sort };
  // Strapi has put its own filters back by now, unless a link brought others.
  const sameList =
    filters === JSON.stringify(query.filters) && !KEPT_WITH_FILTERS.some((name) => query[name]);
  if (!sameList) return { ...sort };
  const bar = barIn(model, params).map(({ listField, selection }) => [
    listField.name,
    writeSelection(selection),
  ]);
  const kept = Object.entries({
    ...params,
    sort: undefined,
    [BAR_PARAM]: bar.length > 0 && Object.fromEntries(bar),
  });
  return { ...Object.fromEntries(kept.filter(([, value]) => value)), ...sort };
}

/**
 * Keeps the time zone in the URL up to date. Strapi 5, which is the host with `forgetSort`, remembers
 * each list's parameters, so there the plugin's parameters are stored and restored too.
 */
export function useOwnParams(model: Model, listQuery: ListQuery): ListQuery {
  const { query, search } = listQuery;
  const withZone = (changes: Data) => ({
    ...changes,
    [ZONE_PARAM]: zoneFor(model, { ...query, ...changes }),
  });
  const opened = useRef(false);
  // The router ignores a change of address that a layout effect asks for as it is mounted.
  useEffect(() => {
    const remembered = listHost.forgetSort && !opened.current ? restored(model, query) : {};
    opened.current = true;
    const changes = withZone(remembered);
    if (Object.keys(remembered).length || changes[ZONE_PARAM] !== query[ZONE_PARAM])
      return listQuery.replaceQuery(changes);
    if (!listHost.forgetSort) return;
    const names = [...KEPT_WITH_FILTERS, ...(hasOwnSort(model, query) ? ['sort'] : [])];
    const params = Object.fromEntries(names.map((name) => [name, query[name]]));
    writeStored(`list:${model.uid}`, { params, filters: JSON.stringify(query.filters) });
    // Strapi stores the sort in a later effect. A column that it does not know must not stay there.
    if (params.sort) queueMicrotask(() => listHost.forgetSort?.(model.uid));
    // eslint-disable-next-line react-hooks/exhaustive-deps -- the rest follows from the address
  }, [search]);
  return { ...listQuery, setQuery: (changes) => listQuery.setQuery(withZone(changes)) };
}
