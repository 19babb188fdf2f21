import type { Selection } from '../../../core/api/listUrl';
import { listFieldOf } from '../../../core/model/listFields';
import { localeIn } from '../../host/urls';
import { callApi } from '../../lib/api';
import type { List } from '../../list/List';
import { parseFilterValue } from './filterValues';
import { useChosen } from './useChosen';
import { usePrefillOnLeaving } from './usePrefillOnLeaving';

/**
 * Gives the labels for one filter of an annotated list. If the filter has exactly one value, a new
 * entry starts with that value.
 */
export function useListFilter(
  { model, info, query }: List,
  name: string,
  selection: Selection = {},
) {
  const { field, path } = listFieldOf(model, name);
  const locale = localeIn(query);
  const loader = field.target
    ? {
        key: [model.uid, name, locale],
        load: (refs: string[]) => callApi(model.uid, 'names', { path: name, refs, locale }),
      }
    : undefined;
  const labels = useChosen(model.uid, field, selection, loader);

  const [value, ...others] = selection.values ?? [];
  const mayFill =
    path.length === 1 && info.rights.create.includes(name) && !field.readOnly?.includes('create');
  const fills = mayFill && value !== undefined && !others.length && !selection.none;
  const prefill = field.target
    ? labels.entries[0] && { links: labels.entries, target: field.target }
    : { value: parseFilterValue(field, value ?? '') };
  usePrefillOnLeaving(model.uid, name, fills ? prefill : undefined);
  return { field, ...labels };
}
