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

/** A button names so many of its values, and counts the rest. */
const MOST_NAMED = 2;

/** How to find the labels of chosen entries. `key` is plain data that says which type and locale are meant. */
export interface Namer {
  key: unknown;
  load(refs: string[]): Promise<{ entries: Entry[] }>;
}

/** Puts a selection into words. */
export function useChosen(
  uid: string,
  field: Field | undefined,
  selection: Selection = {},
  namer?: Namer,
) {
  const text = useListText();
  const { t } = text;
  const { values = [], none } = selection;
  const { listed, toText } = useChoices(uid, field);
  const { data, error } = useRequest(namer && values.length ? [namer.key, values] : undefined, () =>
    (namer as Namer).load(values),
  );
  // An entry that stays chosen keeps its label while the labels of a new choice load.
  const [known] = useState(new Map<string, Entry>());
  for (const entry of data?.entries ?? []) known.set(entry.ref, entry);

  const labelFor = (value: string) => {
    if (!namer) return field ? toText(parseFilterValue(field, value)) : value;
    const entry = known.get(value);
    return entry ? entryLabel(entry) : data || error ? t('filters.unknown') : '…';
  };
  const chosen = values.map((value) => ({ value, label: labelFor(value) }));
  const parts = [
    ...chosen.map(({ label }) => label),
    ...[field && rangeText(field, selection, text)].flatMap((range) => range ?? []),
    ...(none ? [t('filters.none')] : []),
  ];
  const named = parts.slice(0, MOST_NAMED).join(', ');
  const more = parts.length - MOST_NAMED;
  const summary = more > 0 ? t('filters.andMore', { values: named, more }) : named || undefined;
  return { chosen, summary, listed, entries: values.flatMap((ref) => known.get(ref) ?? []) };
}
