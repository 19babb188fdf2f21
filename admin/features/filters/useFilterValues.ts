import { useEffect, useState } from 'react';
import type { Entry } from '../../../core/api';
import type { Scalar } from '../../../core/model/conditions';
import { fieldOf } from '../../../core/model/fields';
import type { Model } from '../../../core/model/models';
import { callApi } from '../../lib/api';
import { localeIn } from '../../host/hooks';
import type { List } from '../../list/useList';
import { filterValue } from '../../list/urlFilters';

export interface FilterValue {
  value: string;
  /** For a relation, once it is known; null if the user may not read it. */
  entry?: Entry | null;
}

export type FilterValues = Record<string, FilterValue | undefined>;

export const pickerFor = (model: Model, name: string) =>
  model.pickers.find(({ key }) => key === name);

/** Names the linked entries, and adds the parents that a child implies. */
async function complete(model: Model, given: FilterValues, locale?: string): Promise<FilterValues> {
  const values = { ...given };
  const visit = async (name: string): Promise<void> => {
    const [picker, chosen] = [pickerFor(model, name), values[name]];
    if (!picker || !chosen) return;
    const request = { picker: name, refs: [chosen.value], locale };
    const missing = picker.parents.map(
      ({ field }) => model.filters.includes(field) && !values[field],
    );
    const [named, above] = await Promise.all([
      chosen.entry ? undefined : callApi(model.uid, 'entries', request),
      missing.includes(true) ? callApi(model.uid, 'ancestors', request) : undefined,
    ]);
    if (named) values[name] = { ...chosen, entry: named.entries[0] ?? null };
    for (const [index, { field }] of picker.parents.entries()) {
      const [only, second]: (Entry | Scalar | undefined)[] =
        above?.ancestors[chosen.value]?.[index] ?? [];
      if (!missing[index] || only === undefined || second !== undefined) continue;
      values[field] =
        typeof only === 'object' ? { value: only.ref, entry: only } : { value: String(only) };
      await visit(field);
    }
  };
  await Promise.all(Object.keys(given).map(visit));
  return values;
}

/** The bar's values: those in the URL and, for a link that names only a child, its parents. */
export function useFilterValues({ model, query }: List): FilterValues {
  const inUrl = model.filters.flatMap((name) => {
    const value = filterValue(query, fieldOf(model, name));
    return value === undefined ? [] : [[name, { value }] as const];
  });
  const key = JSON.stringify([Object.fromEntries(inUrl), localeIn(query)]);
  const [known, setKnown] = useState<{ key?: string; values: FilterValues }>({ values: {} });
  useEffect(() => {
    let current = true;
    const [given, locale] = JSON.parse(key) as [FilterValues, string | null];
    const unnamed = Object.fromEntries(
      Object.entries(given).map(([name, chosen]) => [name, chosen && { ...chosen, entry: null }]),
    );
    void complete(model, given, locale ?? undefined)
      .catch(() => unnamed)
      .then((values) => current && setKnown({ key, values }));
    return () => void (current = false);
  }, [model, key]);
  if (known.key === key) return known.values;
  return Object.fromEntries(
    inUrl.map(([name, chosen]) => [
      name,
      known.values[name]?.value === chosen.value ? known.values[name] : chosen,
    ]),
  );
}
