import { useRef } from 'react';
import { fieldOf } from '../../../core/model/fields';
import { localeIn } from '../../host/urls';
import { callApi } from '../../lib/api';
import { startRequest } from '../../lib/request';
import { useRequest } from '../../lib/useRequest';
import type { List } from '../../list/List';
import { equalsClause, filterValue, setFilters } from '../../list/urlFilters';
import {
  completeFilters,
  type EntryLookup,
  type FilterValue,
  type FilterValues,
  type Fits,
  pruneFilters,
} from './filterValues';

const lookupFor = (uid: string, locale?: string): EntryLookup => ({
  entry: async ({ key }, ref) =>
    (await callApi(uid, 'entries', { picker: key, refs: [ref], locale })).entries[0],
  ancestors: async ({ key }, ref) =>
    (await callApi(uid, 'ancestors', { picker: key, refs: [ref], locale })).ancestors[ref],
});

/** If the server cannot be asked, the child is taken not to fit. */
const fitsFor =
  (uid: string, locale?: string): Fits =>
  (picker, parents, ref) =>
    callApi(uid, 'misfits', {
      checks: [{ picker: picker.key, parents, refs: [ref] }],
      locale,
    }).then(
      ({ misfits }) => !misfits[0]?.length,
      () => false,
    );

/** Gives the values in the URL and, for a link that names only a child, its parents. */
function useCompletedValues({ model, query }: List): FilterValues {
  const locale = localeIn(query);
  const inUrl = model.filters.flatMap((name) => {
    const value = filterValue(query, fieldOf(model, name));
    return value === undefined ? [] : [{ name, value }];
  });
  const valuesWith = (make: (value: string, name: string) => FilterValue): FilterValues =>
    Object.fromEntries(inUrl.map(({ name, value }) => [name, make(value, name)]));

  const { data, lastData } = useRequest([model.uid, inUrl, locale], () =>
    completeFilters(
      model,
      valuesWith((value) => ({ value })),
      lookupFor(model.uid, locale),
    ).catch(() => valuesWith((value) => ({ value, entry: null }))),
  );
  // While the request runs, a filter that did not change keeps its entry, so that its label stays.
  return (
    data ??
    valuesWith((value, name) => (lastData?.[name]?.value === value ? lastData[name] : { value }))
  );
}

/** Gives the filter bar's values, and the functions that write them to the URL. */
export function useFilterValues(list: List) {
  const { model, query } = list;
  const values = useCompletedValues(list);
  const fields = model.filters.map((name) => fieldOf(model, name));
  const cancelPruning = useRef<() => void>();

  const apply = (next: FilterValues) => {
    const clauses = fields.flatMap((field) => {
      const chosen = next[field.name];
      return chosen ? [equalsClause(field, chosen.value)] : [];
    });
    setFilters(list, fields, clauses);
  };
  const change = (name: string, value: string | undefined) => {
    const changed = { ...values, [name]: value === undefined ? undefined : { value } };
    cancelPruning.current?.();
    cancelPruning.current = startRequest(
      () => pruneFilters(model, changed, name, fitsFor(model.uid, localeIn(query))),
      ({ data }) => data && apply(data),
    );
  };
  return { fields, values, change, clear: () => apply({}) };
}
