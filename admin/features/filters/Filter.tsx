import { host } from '#host';
import { useId, useState } from 'react';
import type { Entry } from '../../../core/api';
import { holds } from '../../../core/conditions/evaluate';
import { fieldOf } from '../../../core/model/fields';
import type { Field } from '../../../core/model/models';
import type { Parent } from '../../../core/model/pickers';
import { conditionReads } from '../../../core/model/trees';
import { localeIn } from '../../host/urls';
import { ChoiceBox } from '../../inputs/ChoiceBox';
import { EntryBox } from '../../inputs/EntryBox';
import { useChoices } from '../../inputs/useChoices';
import { awaitedParent } from '../../lib/cascadeRules';
import { entryLabel } from '../../lib/entryLabel';
import { evalContextOf } from '../../lib/evalContext';
import { useTranslation } from '../../lib/messages';
import { parentNames } from '../../lib/pickerLabels';
import { labelOf } from '../../lib/typeInfo';
import type { List } from '../../list/List';
import { FilterHelpers, type HelperValues, withHelpers, withoutHelpers } from './FilterHelpers';
import { type FilterValues, parentValuesOf, parseFilterValue, pickerFor } from './filterValues';

interface FilterProps {
  list: List;
  field: Field;
  values: FilterValues;
  onChange(value: string | undefined): void;
}

/** One box of the filter bar. */
export function Filter({ list, field, values, onChange }: FilterProps) {
  const { t, language } = useTranslation();
  const id = useId();
  const { model, info } = list;
  const { listed, toText } = useChoices(model.uid, field);
  const chosen = values[field.name];
  const picker = pickerFor(model, field.name);
  const [helpers, setHelpers] = useState<HelperValues>({});
  const parents = picker ? withHelpers(picker, parentValuesOf(picker, values), helpers) : [];
  const pickHidden = (entry: Entry, despite: number[]) => {
    setHelpers(withoutHelpers(helpers, picker, despite));
    onChange(entry.ref);
  };
  const isInBar = (parent: Parent) => model.filters.includes(parent.field);
  const awaited = picker && !chosen ? awaitedParent(picker, parents, isInBar) : undefined;
  const box = {
    id,
    onClear: () => onChange(undefined),
    placeholder: awaited
      ? t('picker.waiting', { parent: labelOf(model, awaited.field, language) })
      : t('picker.any'),
  };

  // A dependent list narrows once the bar has everything that its conditions read.
  const entry = Object.fromEntries(
    model.filters.flatMap((name) =>
      values[name] && !pickerFor(model, name)
        ? [[name, parseFilterValue(fieldOf(model, name), values[name].value)]]
        : [],
    ),
  );
  const evalContext = evalContextOf(info);
  const choices = listed.filter(
    ({ when }) =>
      !conditionReads(when).every(([name = '']) => name in entry) ||
      holds(when, entry, evalContext),
  );
  return (
    <>
      {picker && (
        <FilterHelpers {...{ list, picker, parents }} values={helpers} onChange={setHelpers} />
      )}
      <host.FormField id={id} label={labelOf(model, field.name, language)}>
        {picker ? (
          <EntryBox
            {...box}
            uid={model.uid}
            request={{
              picker: picker.key,
              parents,
              forFilter: true,
              locale: localeIn(list.query),
            }}
            parents={parentNames({ info, language }, picker)}
            chosen={
              chosen &&
              (chosen.entry
                ? entryLabel(chosen.entry)
                : t(chosen.entry === null ? 'filters.unknown' : 'loading'))
            }
            disabled={Boolean(awaited)}
            onPick={pickHidden}
          />
        ) : (
          <ChoiceBox
            {...box}
            choices={choices}
            chosen={chosen && toText(parseFilterValue(field, chosen.value))}
            onPick={(value) => onChange(String(value))}
          />
        )}
      </host.FormField>
    </>
  );
}
