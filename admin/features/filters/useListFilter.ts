import type { Selection } from '../../../core/api/listUrl';
import { listFieldOf } from '../../../core/model/listFields';
import { localeIn } from '../../host/urls';
import { callApi } from '../../lib/api';
import type { List } from '../../list/List';
import { parseFilterValue } from './filterValues';
import { useChosen } from './useChosen';
import { usePrefillOnLeaving } from './usePrefillOnLeaving';

/** Puts one filter of an annotated list into words, and has a new entry start with its value if it has just one. */
export function useListFilter(
  { model, info, query }: List,
  name: string,
  selection: Selection = {},
) {
  const { field, path } = listFieldOf(model, name);
  const locale = localeIn(query);
  const namer = field.target
    ? {
        key: [model.uid, name, locale],
        load: (refs: string[]) => callApi(model.uid, 'names', { path: name, refs, locale }),
      }
    : undefined;
  const words = useChosen(model.uid, field, selection, namer);

  const [value, ...others] = selection.values ?? [];
  const mayFill =
    path.length === 1 && info.rights.create.includes(name) && !field.readOnly?.includes('create');
  const fills = mayFill && value !== undefined && !others.length && !selection.none;
  const given = field.target
    ? words.entries[0] && { links: words.entries, target: field.target }
    : { value: parseFilterValue(field, value ?? '') };
  usePrefillOnLeaving(model.uid, name, fills ? given : undefined);
  return { field, ...words };
}
