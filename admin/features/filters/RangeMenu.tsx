import { host } from '#host';
import { Button, Flex } from '@strapi/design-system';
import { type FormEvent, useId, useState } from 'react';
import styled from 'styled-components';
import type { Selection } from '../../../core/api/listUrl';
import { order } from '../../../core/conditions/canonical';
import { daysOf, isDay, type Preset, PRESETS } from '../../../core/conditions/periods';
import { filterKind } from '../../../core/model/listFields';
import type { Field } from '../../../core/model/models';
import { formatValue } from '../../../core/text/formatValue';
import { useListText } from '../../lib/messages/useListText';
import { Menu, MenuButton } from '../../ui/barElements';
import { color, colorScheme } from '../../ui/theme';
import { readEnd, typedEnd } from './rangeText';

const Form = styled(Menu).attrs({ as: 'form', noValidate: true })`
  width: min(340px, 100vw - 24px);
  padding: 12px;
  color-scheme: ${colorScheme};
`;

const Pair = styled.div`
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  align-items: start;
  gap: 0 8px;

  input {
    min-width: 0;
    padding-inline: 10px;
  }
`;

const Presets = styled(Pair)`
  padding-bottom: 8px;
  border-bottom: 1px solid ${color('neutral150')};
`;

const ENDS = ['from', 'to'] as const;
type End = (typeof ENDS)[number];

interface Props {
  field: Field;
  selection: Selection;
  onChange(selection: Selection): void;
}

/** Takes the two ends of a range of numbers or of days. */
export function RangeMenu({ field, selection, onChange }: Props) {
  const { t, language } = useListText();
  const id = useId();
  const isDays = filterKind(field) === 'days';
  const initial = (end: End) =>
    isDays ? (selection[end] ?? '') : typedEnd(field, selection[end], language);
  const [typed, setTyped] = useState({ from: initial('from'), to: initial('to'), year: '' });
  const [none, setNone] = useState(Boolean(selection.none));
  const [errors, setErrors] = useState<Partial<Record<End, string>>>({});

  const apply = (event: FormEvent) => {
    event.preventDefault();
    const read: Selection = { none };
    const problems: typeof errors = {};
    for (const end of ENDS) {
      const text = typed[end].trim();
      // A date that is typed in part gives no text at all.
      const partial = event.currentTarget.querySelector<HTMLInputElement>(`[name=${end}]`)?.validity
        .badInput;
      if (!text && !partial) continue;
      read[end] = isDays ? (isDay(text) ? text : undefined) : readEnd(field, text, language);
      const example = formatValue(1234.5, 'number', { useGrouping: false }, language);
      if (!read[end])
        problems[end] = isDays ? t('filters.badDay') : t('number.unreadable', { example });
    }
    if (read.from && read.to && order(read.from, read.to, isDays ? 'date' : 'number') > 0)
      problems.to = t('filters.backwards');
    setErrors(problems);
    if (!Object.keys(problems).length) onChange(read);
  };
  const typeYear = (year: string) =>
    setTyped({ ...typed, year, ...(/^[1-9]\d{3}$/.test(year) && daysOf(year, 'year')) });
  return (
    <Form onSubmit={apply}>
      {isDays && (
        <Presets>
          {(Object.keys(PRESETS) as Preset[]).map((preset) => (
            <MenuButton
              key={preset}
              aria-pressed={preset === selection.preset}
              onClick={() => onChange({ preset, none })}
            >
              {t(`preset.${preset}`)}
            </MenuButton>
          ))}
        </Presets>
      )}
      <Pair>
        {ENDS.map((end) => (
          <host.FormField
            key={end}
            id={id + end}
            name={end}
            label={t(`filters.${end}`)}
            error={errors[end]}
          >
            <host.Input
              type={isDays ? 'date' : 'text'}
              max={isDays ? '9999-12-31' : undefined}
              autoComplete="off"
              value={typed[end]}
              onChange={({ target }) => setTyped({ ...typed, year: '', [end]: target.value })}
            />
          </host.FormField>
        ))}
      </Pair>
      {isDays && (
        <Pair>
          <host.FormField id={`${id}year`} name="year" label={t('filters.year')}>
            <host.Input
              inputMode="numeric"
              maxLength={4}
              autoComplete="off"
              value={typed.year}
              onChange={({ target }) => typeYear(target.value)}
            />
          </host.FormField>
        </Pair>
      )}
      <Flex justifyContent="space-between" paddingTop={1}>
        <host.Checkbox checked={none} disabled={false} onChange={setNone}>
          {t('filters.none')}
        </host.Checkbox>
        <Button type="submit">{t('filters.apply')}</Button>
      </Flex>
    </Form>
  );
}
