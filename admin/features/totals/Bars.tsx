import { Box, TextButton, Typography } from '@strapi/design-system';
import { useState } from 'react';
import styled from 'styled-components';
import { type GroupFigure, MAX_GROUPS } from '../../../core/api';
import type { Selection } from '../../../core/api/listUrl';
import { daysOf } from '../../../core/conditions/periods';
import { filterKind, listFieldOf } from '../../../core/model/listFields';
import type { Field, Subtotal, Total } from '../../../core/model/models';
import { formatFigure, periodLabel } from '../../../core/text/figures';
import { useChoices } from '../../inputs/useChoices';
import { useApi } from '../../lib/api';
import { useListText } from '../../lib/messages/useListText';
import type { List } from '../../list/List';
import { withSelections } from '../../list/urlFilters';
import { MenuNote } from '../../ui/barElements';
import { Bar, PlainButton } from '../../ui/elements';
import { RequestError } from '../../ui/RequestError';
import { color, radius } from '../../ui/theme';

const FIRST_GROUPS = 12;

const Groups = styled.ul`
  max-height: 390px;
  overflow-y: auto;
`;

const Group = styled(PlainButton)`
  display: grid;
  grid-template-columns: minmax(80px, 2fr) minmax(64px, 5fr) minmax(100px, 1.5fr) minmax(70px, 1fr);
  align-items: center;
  gap: 12px;
  width: 100%;
  padding: 5px 8px;
  border-radius: ${radius};
  outline-offset: -2px !important;

  > :not(:first-child) {
    text-align: end;
  }

  &:is(button):hover {
    background: ${color('neutral100')};
  }

  &:is(div) {
    cursor: default;
  }

  @media (max-width: 640px) {
    grid-template-columns: minmax(0, 1fr) auto;
    row-gap: 2px;

    > :nth-child(2) {
      order: 1;
    }

    > :nth-child(4) {
      order: 2;
    }
  }
`;

/** Gives the filter that keeps exactly one group's rows. */
function selectionFor(field: Field, { period }: Subtotal, { key }: GroupFigure): Selection {
  if (key === null) return { none: true };
  const text = String(key);
  if (period) return daysOf(text, period);
  return filterKind(field) === 'values' ? { values: [text] } : { from: text, to: text };
}

/** The groups of one breakdown. */
export function Bars({ list, subtotal, total }: { list: List; subtotal: Subtotal; total?: Total }) {
  const text = useListText();
  const { t, language } = text;
  const { model, query, setQuery, allRowsOptions } = list;
  const { period } = subtotal;
  const { name, field, many } = listFieldOf(model, subtotal.field);
  const { toText } = useChoices(model.uid, field);
  // The limit that "Show more groups" has raised goes back when the list's filters change.
  const [more, setMore] = useState<{ search?: string; limit: number }>();
  const limit = more && more.search === allRowsOptions.search ? more.limit : FIRST_GROUPS;
  const request = useApi(
    model.uid,
    'breakdown',
    { by: subtotal.key, total: total?.id, limit },
    allRowsOptions,
  );
  const { error, retry } = request;
  const data = request.data ?? (limit > FIRST_GROUPS ? request.lastData : undefined);
  if (error)
    return (
      <RequestError
        message={t(error === 'timeLimit' ? 'totals.timeLimit' : 'totals.failed')}
        retry={retry}
      />
    );
  if (!data) return <MenuNote>{t(list.rows ? 'loading' : 'picker.none')}</MenuNote>;

  const nameOf = ({ key, label }: GroupFigure) => {
    if (key === null) return t('group.none');
    if (period) return periodLabel(daysOf(String(key), period).from, period, text);
    return field.target ? (label ?? t('picker.untitled')) : toText(key);
  };
  const size = ({ value }: Pick<GroupFigure, 'value'>) => Math.abs(Number(value)) || 0;
  const greatest = Math.max(...data.groups.map(size)) || 1;
  const cells = (label: string, group: Pick<GroupFigure, 'value' | 'rows'>, bar: boolean) => (
    <>
      <Typography textColor="neutral800" ellipsis title={label}>
        {label}
      </Typography>{' '}
      {bar ? (
        <Bar
          $share={size(group) / greatest}
          $color={Number(group.value) < 0 ? 'danger600' : 'primary600'}
        />
      ) : (
        <span />
      )}{' '}
      <Typography textColor="neutral800" fontWeight="bold">
        {formatFigure(model, total, group.value, language)}
      </Typography>{' '}
      <Typography textColor="neutral600" variant="pi">
        {total && t('breakdown.rows', { count: group.rows })}
      </Typography>
    </>
  );
  const keyed = data.groups.filter(({ key }) => key !== null);
  const groups = period
    ? [...[...keyed].reverse(), ...data.groups.slice(keyed.length)]
    : data.groups;
  const choose = (group: GroupFigure) =>
    setQuery(withSelections(model, query, { [name]: selectionFor(field, subtotal, group) }));
  return (
    <>
      <Groups aria-busy={!request.data}>
        {groups.map((group) => (
          <li key={JSON.stringify(group.key)}>
            <Group onClick={() => choose(group)}>{cells(nameOf(group), group, true)}</Group>
          </li>
        ))}
        {data.other && (
          <li>
            {/* It has no bar, which would dwarf those of the groups. */}
            <Group as="div">{cells(t('group.other'), data.other, false)}</Group>
          </li>
        )}
      </Groups>
      {data.hasMore && limit < MAX_GROUPS && (
        <Box padding={2} paddingBottom={0}>
          <TextButton
            type="button"
            onClick={() =>
              setMore({ search: allRowsOptions.search, limit: Math.min(limit * 5, MAX_GROUPS) })
            }
          >
            {t(period ? 'breakdown.earlier' : 'breakdown.more')}
          </TextButton>
        </Box>
      )}
      {many && <MenuNote>{t('breakdown.overlap')}</MenuNote>}
    </>
  );
}
