import { useEffect, useRef, useState } from 'react';
import { type Selection, writeSelection } from '../../../core/api/listUrl';
import { localeIn } from '../../host/urls';
import { callApi } from '../../lib/api';
import { startRequest } from '../../lib/request';
import { useRequest } from '../../lib/useRequest';
import type { List } from '../../list/List';
import { type Selections, urlFilters, withSelections } from '../../list/urlFilters';
import {
  type Ancestors,
  impliedFilters,
  type Misfits,
  missingParents,
  pruneFilters,
} from './filterValues';

const ancestorsFor =
  (uid: string, locale?: string): Ancestors =>
  async ({ key }, refs) =>
    (await callApi(uid, 'ancestors', { picker: key, refs, locale })).ancestors;

/** If the request fails, all the children count as misfits, and so are removed. */
const misfitsFor =
  (uid: string, locale?: string): Misfits =>
  (picker, parents, refs) =>
    callApi(uid, 'misfits', { checks: [{ picker: picker.key, parents, refs }], locale }).then(
      ({ misfits }) => misfits[0] ?? [],
      () => refs,
    );

/** Gives the filter bar's selections, and the function that writes one to the URL. */
export function useFilterValues(list: List) {
  const { model, query, search } = list;
  const locale = localeIn(query);
  const inUrl: Selections = Object.fromEntries(
    urlFilters(model, query).inBar.map(({ name, selection }) => [name, selection]),
  );
  const incomplete = Object.keys(inUrl).some((name) => missingParents(model, name, inUrl).length);
  const { data: implied } = useRequest(incomplete ? [model.uid, inUrl, locale] : undefined, () =>
    impliedFilters(model, inUrl, ancestorsFor(model.uid, locale)),
  );

  // A choice shows at once, although the URL gets it only when its children have been checked.
  const [pending, setPending] = useState<{ search: string; selections: Selections }>();
  const selections = pending?.search === search ? pending.selections : { ...implied, ...inUrl };
  const latest = useRef({ list, cancel: () => {} });
  latest.current.list = list;
  useEffect(() => {
    const current = latest.current;
    return () => current.cancel();
  }, []);
  useEffect(() => setPending(undefined), [search]);

  const change = (name: string, selection: Selection | undefined) => {
    const changed = { ...selections, [name]: writeSelection(selection) ? selection : undefined };
    setPending({ search, selections: changed });
    latest.current.cancel();
    latest.current.cancel = startRequest(
      () => pruneFilters(model, changed, name, misfitsFor(model.uid, locale)),
      ({ data = changed }) => {
        const { query, setQuery } = latest.current.list;
        setQuery(withSelections(model, query, data));
      },
    );
  };
  return { selections, change };
}
