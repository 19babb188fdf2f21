import { host } from '#host';
import { useId } from 'react';
import type { Entry, ParentValues } from '../../../core/api';
import type { Picker } from '../../../core/model/pickers';
import { localeIn } from '../../host/urls';
import { EntryBox } from '../../inputs/EntryBox';
import { entryLabel } from '../../lib/entryLabel';
import { useTranslation } from '../../lib/messages';
import { parentNames, pickerLabel } from '../../lib/pickerLabels';
import type { List } from '../../list/List';

/** The chosen value of each helper, by its picker's key. These are not part of the URL. */
export type HelperValues = Record<string, Entry | undefined>;

/** Puts the helpers' values among those of a picker's other parents. */
export const withHelpers = (picker: Picker, others: ParentValues, helpers: HelperValues) =>
  picker.parents.map((parent, index) => {
    const chosen = parent.helper && helpers[parent.picker ?? ''];
    return chosen ? [chosen.ref] : (others[index] ?? []);
  });

/** Clears the helpers at some indexes of a picker's parents. */
export const withoutHelpers = (
  helpers: HelperValues,
  picker: Picker | undefined,
  indexes: number[],
) => ({
  ...helpers,
  ...Object.fromEntries(indexes.map((index) => [picker?.parents[index]?.picker ?? '', undefined])),
});

interface Props {
  list: List;
  picker: Picker;
  parents: ParentValues;
  values: HelperValues;
  onChange(values: HelperValues): void;
}

/** The `narrowBy` helpers of one filter. They narrow what it offers, and not the list. */
export function FilterHelpers({ list, picker, parents, values, onChange }: Props) {
  const { t, language } = useTranslation();
  const id = useId();
  const { model, info } = list;
  const labels = { info, language };
  const helpers = model.pickers.filter(({ key }) =>
    picker.parents.some((parent) => parent.helper && parent.picker === key),
  );
  // A helper's parents come before it, so one pass clears all that depend on a changed one.
  const change = (changed: Picker, entry: Entry | undefined, kept = values) => {
    const cleared = [changed.key];
    for (const { key, parents } of helpers)
      if (parents.some((parent) => cleared.includes(parent.picker ?? ''))) cleared.push(key);
    const empty = Object.fromEntries(cleared.map((key) => [key, undefined]));
    onChange({ ...kept, ...empty, [changed.key]: entry });
  };
  return helpers.map((helper) => {
    const chosen = values[helper.key];
    return (
      <host.FormField
        key={helper.key}
        id={id + helper.key}
        label={t('picker.narrows', {
          helper: pickerLabel(labels, helper),
          field: pickerLabel(labels, picker),
        })}
      >
        <EntryBox
          id={id + helper.key}
          uid={model.uid}
          request={{
            picker: helper.key,
            parents: withHelpers(helper, [], values),
            fieldParents: parents,
            forFilter: true,
            locale: localeIn(list.query),
          }}
          parents={parentNames(labels, helper)}
          chosen={chosen && entryLabel(chosen)}
          placeholder={t('picker.any')}
          onPick={(entry, despite) =>
            change(helper, entry, withoutHelpers(values, helper, despite))
          }
          onClear={() => change(helper, undefined)}
        />
      </host.FormField>
    );
  });
}
