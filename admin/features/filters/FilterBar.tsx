import { host } from '#host';
import { TextButton } from '@strapi/design-system';
import { useEffect, useId, useRef } from 'react';
import styled from 'styled-components';
import { holds } from '../../../core/conditions/evaluate';
import type { Scalar } from '../../../core/model/conditions';
import { fieldOf, valueType } from '../../../core/model/fields';
import type { Field } from '../../../core/model/models';
import { conditionReads } from '../../../core/model/trees';
import { callApi, TIME_ZONE } from '../../lib/api';
import { EntryBox } from '../../inputs/EntryBox';
import { offerPrefill, type Prefill } from '../../form/prefill';
import { isCreating, localeIn } from '../../host/hooks';
import type { List } from '../../list/useList';
import { useTranslation } from '../../lib/messages';
import { labelOf } from '../../lib/typeInfo';
import { ChoiceBox } from '../../inputs/ChoiceBox';
import { useChoices } from '../../inputs/useChoices';
import { equals, setFilters } from '../../list/urlFilters';
import { type FilterValues, pickerFor, useFilterValues } from './useFilterValues';

const Row = styled.div`
  display: flex;
  flex-wrap: wrap;
  align-items: flex-end;
  gap: 8px 12px;

  > div {
    flex: 1 1 150px;
    max-width: 220px;
  }

  > button {
    height: 40px;
  }
`;

const typed = (field: Field, value: string): Scalar =>
  field.type === 'boolean'
    ? value === 'true'
    : valueType(field) === 'number' && field.type !== 'biginteger'
      ? Number(value)
      : value;

const parentValues = (list: List, name: string, values: FilterValues) =>
  (pickerFor(list.model, name)?.parents ?? []).map(({ field }) =>
    values[field] ? [values[field].value] : [],
  );

/** The values without the children that no longer fit a changed parent, down the whole chain. */
async function pruned(list: List, values: FilterValues, changed: string): Promise<FilterValues> {
  let result = values;
  for (const name of list.model.filters) {
    const [parent, child] = [
      pickerFor(list.model, name)?.parents.find(({ field }) => field === changed),
      result[name],
    ];
    if (!parent || !child) continue;
    const check = { picker: name, parents: parentValues(list, name, result), refs: [child.value] };
    const fits =
      result[changed] &&
      (await callApi(list.model.uid, 'misfits', {
        checks: [check],
        locale: localeIn(list.query),
      }).then(
        ({ misfits }) => !misfits[0]?.length,
        () => false,
      ));
    if (!fits) result = await pruned(list, { ...result, [name]: undefined }, name);
  }
  return result;
}

interface FilterProps {
  list: List;
  field: Field;
  values: FilterValues;
  onChange(value: string | undefined): void;
}

function Filter({ list, field, values, onChange }: FilterProps) {
  const { t, language } = useTranslation();
  const id = useId();
  const { model, info } = list;
  const { listed, toText } = useChoices(model.uid, field);
  const chosen = values[field.name];
  const picker = pickerFor(model, field.name);
  const awaited = chosen
    ? undefined
    : picker?.parents.find(
        (parent) =>
          parent.whenEmpty === 'disable' &&
          model.filters.includes(parent.field) &&
          !values[parent.field],
      );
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
        ? [[name, typed(fieldOf(model, name), values[name].value)]]
        : [],
    ),
  );
  const evalContext = { now: new Date(), timeZone: TIME_ZONE, user: info.user };
  const choices = listed.filter(
    ({ when }) =>
      !conditionReads(when).every(([name = '']) => name in entry) ||
      holds(when, entry, evalContext),
  );
  return (
    <host.Field id={id} label={labelOf(model, field.name, language)}>
      {picker ? (
        <EntryBox
          {...box}
          uid={model.uid}
          request={{
            picker: picker.key,
            parents: parentValues(list, field.name, values),
            forFilter: true,
            locale: localeIn(list.query),
          }}
          chosen={
            chosen &&
            (chosen.entry?.label ?? t(chosen.entry === null ? 'filters.unknown' : 'loading'))
          }
          disabled={Boolean(awaited)}
          onPick={({ ref }) => onChange(ref)}
        />
      ) : (
        <ChoiceBox
          {...box}
          choices={choices}
          chosen={chosen && toText(typed(field, chosen.value))}
          onPick={(value) => onChange(String(value))}
        />
      )}
    </host.Field>
  );
}

/** If the editor goes from this list to a new entry, that starts with the bar's values. */
function usePrefillOnLeaving({ model, info }: List, values: FilterValues) {
  const latest = useRef(values);
  latest.current = values;
  useEffect(
    () => () => {
      if (!isCreating(model.uid) || location.pathname.includes('/clone/')) return;
      const prefill: Prefill = {};
      for (const [name, chosen] of Object.entries(latest.current)) {
        const field = fieldOf(model, name);
        if (!chosen || !info.rights.create.includes(name) || field.readOnly?.includes('create'))
          continue;
        if (!field.target) prefill[name] = { value: typed(field, chosen.value) };
        else if (chosen.entry) prefill[name] = { links: [chosen.entry], target: field.target };
      }
      offerPrefill(model.uid, prefill);
    },
    [model, info],
  );
}

export function FilterBar({ list }: { list: List }) {
  const { t } = useTranslation();
  const values = useFilterValues(list);
  const fields = list.model.filters.map((name) => fieldOf(list.model, name));
  const turn = useRef(0);
  usePrefillOnLeaving(list, values);

  const apply = (next: FilterValues) =>
    setFilters(
      list,
      fields,
      fields.flatMap((field) => (next[field.name] ? [equals(field, next[field.name]?.value)] : [])),
    );
  const change = async (name: string, value: string | undefined) => {
    const mine = (turn.current += 1);
    const next = await pruned(
      list,
      { ...values, [name]: value === undefined ? undefined : { value } },
      name,
    );
    if (mine === turn.current) apply(next);
  };
  return (
    <Row role="group" aria-label={t('filters.title')}>
      {fields.map((field) => (
        <Filter
          key={field.name}
          {...{ list, field, values }}
          onChange={(value) => void change(field.name, value)}
        />
      ))}
      {Object.values(values).some(Boolean) && (
        <TextButton type="button" onClick={() => apply({})}>
          {t('filters.clear')}
        </TextButton>
      )}
    </Row>
  );
}
