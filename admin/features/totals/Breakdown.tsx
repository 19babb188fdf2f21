import { Box, Flex, SingleSelect, SingleSelectOption, Typography } from '@strapi/design-system';
import { useState } from 'react';
import styled from 'styled-components';
import type { GroupFigure } from '../../../core/api';
import type { Data } from '../../../core/model/conditions';
import { fieldOf } from '../../../core/model/fields';
import type { Field, Subtotal } from '../../../core/model/models';
import { formatValue } from '../../../core/text/formatValue';
import { useChoices } from '../../inputs/useChoices';
import { useApi } from '../../lib/api';
import { useTranslation } from '../../lib/messages';
import { labelOf } from '../../lib/typeInfo';
import type { List } from '../../list/List';
import { equalsClause, setFilters } from '../../list/urlFilters';
import { Bar, PlainButton } from '../../ui/elements';
import { RequestError } from '../../ui/RequestError';
import { color, radius } from '../../ui/theme';
import { figureLabel, formatFigure } from './figures';

const ROW_COUNT = 'rows';
const PERIOD_FORMATS = {
  day: { dateStyle: 'medium' },
  month: { year: 'numeric', month: 'long' },
  year: { year: 'numeric' },
} as const;

const Groups = styled.ul`
  max-height: 400px;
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
`;

/**
 * A select moves its chosen option's content into its button, where bare text would not survive the
 * browser's translation. A click there must reach the button, and not the option that it came from.
 */
const OptionText = styled.span`
  pointer-events: none;
`;

/** Gives the filter clauses that keep only one group's rows. */
function clausesFor(field: Field, { key, from, until }: GroupFigure): Data[] {
  if (from) return [{ [field.name]: { $gte: from } }, { [field.name]: { $lt: until } }];
  if (key !== null) return [equalsClause(field, key)];
  const empty = { $null: 'true' };
  if (field.target) return [{ [field.name]: { id: empty } }];
  return [{ [field.name]: empty }];
}

function Bars({ list, subtotal, figure }: { list: List; subtotal: Subtotal; figure: string }) {
  const { t, language } = useTranslation();
  const { model } = list;
  const field = fieldOf(model, subtotal.field);
  const total = model.totals.find(({ id }) => String(id) === figure);
  const { toText } = useChoices(model.uid, field);
  const { data, error, retry } = useApi(
    model.uid,
    'breakdown',
    { by: subtotal.key, total: total?.id },
    list.allRowsOptions,
  );
  if (error)
    return (
      <RequestError
        message={t(error === 'timeLimit' ? 'totals.timeLimit' : 'totals.failed')}
        retry={retry}
      />
    );
  if (!data)
    return (
      <Typography textColor="neutral600">{t(list.rows ? 'loading' : 'picker.none')}</Typography>
    );

  const nameOf = ({ key, label }: GroupFigure) => {
    if (key === null) return t('breakdown.none');
    if (!subtotal.period) return label ?? toText(key);
    // A key such as "2030" or "2030-04" is completed to the first day of its period.
    const firstDay = `${key}${'0000-01-01'.slice(String(key).length)}`;
    return formatValue(firstDay, 'date', PERIOD_FORMATS[subtotal.period], language);
  };
  const size = ({ value }: Pick<GroupFigure, 'value'>) => Math.abs(Number(value)) || 0;
  const greatest = Math.max(...data.groups.map(size), data.other ? size(data.other) : 0) || 1;
  const cells = (name: string, group: Pick<GroupFigure, 'value' | 'rows'>, shade: string) => (
    <>
      <Typography textColor="neutral800" ellipsis>
        {name}
      </Typography>{' '}
      <Bar $share={size(group) / greatest} $color={Number(group.value) < 0 ? 'danger600' : shade} />{' '}
      <Typography textColor="neutral800" fontWeight="bold">
        {formatFigure(model, total, group.value, language)}
      </Typography>{' '}
      <Typography textColor="neutral600" variant="pi">
        {total && t('breakdown.rows', { count: group.rows })}
      </Typography>
    </>
  );
  return (
    <Groups>
      {data.groups.map((group) => (
        <li key={String(group.key)}>
          <Group onClick={() => setFilters(list, [field], clausesFor(field, group))}>
            {cells(nameOf(group), group, 'primary600')}
          </Group>
        </li>
      ))}
      {data.other && (
        <li>
          <Group as="div">{cells(t('breakdown.other'), data.other, 'neutral400')}</Group>
        </li>
      )}
    </Groups>
  );
}

export function Breakdown({ list }: { list: List }) {
  const text = useTranslation();
  const { t, language } = text;
  const { model } = list;
  const [by, setBy] = useState(model.subtotals[0]?.key);
  const [figure, setFigure] = useState(String(model.totals[0]?.id ?? ROW_COUNT));
  const subtotal = model.subtotals.find(({ key }) => key === by);
  const dimension = ({ field: name, period }: Subtotal) => {
    const field = labelOf(model, name, language);
    return period ? t(`breakdown.${period}`, { field }) : field;
  };
  return (
    <Box
      role="region"
      aria-label={t('breakdown.title')}
      background="neutral0"
      borderColor="neutral150"
      shadow="tableShadow"
      hasRadius
      padding={4}
    >
      <Flex gap={2} wrap="wrap" paddingBottom={3} paddingLeft={2}>
        <SingleSelect
          aria-label={t('breakdown.figure')}
          size="S"
          value={figure}
          onChange={(value: string | number) => setFigure(String(value))}
        >
          {model.totals.map((total) => (
            <SingleSelectOption key={total.id} value={String(total.id)}>
              <OptionText>{figureLabel(model, total, text, true)}</OptionText>
            </SingleSelectOption>
          ))}
          <SingleSelectOption value={ROW_COUNT}>
            <OptionText>{t('breakdown.count')}</OptionText>
          </SingleSelectOption>
        </SingleSelect>
        <Typography textColor="neutral600">{t('breakdown.by')}</Typography>
        <SingleSelect
          aria-label={t('breakdown.by')}
          size="S"
          value={by}
          onChange={(value: string | number) => setBy(String(value))}
        >
          {model.subtotals.map((each) => (
            <SingleSelectOption key={each.key} value={each.key}>
              <OptionText>{dimension(each)}</OptionText>
            </SingleSelectOption>
          ))}
        </SingleSelect>
      </Flex>
      {subtotal && <Bars {...{ list, subtotal, figure }} />}
    </Box>
  );
}
