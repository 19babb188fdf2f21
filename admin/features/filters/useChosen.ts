import { useState } from 'react';
import type { Entry } from '../../../core/api';
import type { Selection } from '../../../core/api/listUrl';
import type { Field } from '../../../core/model/models';
import { useChoices } from '../../inputs/useChoices';
import { entryLabel } from '../../lib/entryLabel';
import { useListText } from '../../lib/messages/useListText';
import { useRequest } from '../../lib/useRequest';
import { parseFilterValue } from './filterValues';
import { rangeText } from './rangeText';

/** A filter's button shows this many values by name, and the others as a count: "A, B +3". */
const MAX_NAMED = 2;

/** How to find the labels of chosen entries. `key` is plain data that says which type and locale are meant. */
export interface LabelLoader {
  key: unknown;
  load(refs: string[]): Promise<{ entries: Entry[] }>;
}

/** Gives the label of each chosen value, and the summary that the filter's button shows. */
export function useChosen(
  uid: string,
  field: Field | undefined,
  selection: Selection = {},
  loader?: LabelLoader,
) {
  const text = useListText();
  const { t } = text;
  const { values = [], none } = selection;
  const { listed, toText } = useChoices(uid, field);
  const { data, error } = useRequest(
    loader && values.length ? [loader.key, values] : undefined,
    () => (loader as LabelLoader).load(values),
  );
  // An entry that stays chosen keeps its label while the labels of a new choice load.
  const [known] = useState(new Map<string, Entry>());
  for (const entry of data?.entries ?? []) known.set(entry.ref, entry);

  const labelFor = (value: string) => {
    if (!loader) return field ? toText(parseFilterValue(field, value)) : value;
    const entry = known.get(value);
    return entry ? entryLabel(entry) : data || error ? t('filters.unknown') : '…';
  };
  const chosen = values.map((value) => ({ value, label: labelFor(value) }));
  const parts = [
    ...chosen.map(({ label }) => label),
    ...[field && rangeText(field, selection, text)].flatMap((range) => range ?? []),
    ...(none ? [t('filters.none')] : []),
  ];
  const named = parts.slice(0, MAX_NAMED).join(', ');
  const more = parts.length - MAX_NAMED;
  const summary = more > 0 ? t('filters.andMore', { values: named, more }) : named || undefined;
  return { chosen, summary, listed, entries: values.flatMap((ref) => known.get(ref) ?? []) };
}
