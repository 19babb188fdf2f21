import { Flex } from '@strapi/design-system';
import { useState } from 'react';
import styled from 'styled-components';
import type { Total } from '../../../core/model/models';
import { useStore } from '../../base/Store';
import { LEADING_CELLS } from '../../host/rowDom';
import { useStickyFooter } from '../../host/useStickyFooter';
import { useApi } from '../../lib/api';
import { useTranslation } from '../../lib/messages';
import { shownColumns } from '../../list/shownColumns';
import { Toggle } from '../../ui/elements';
import { RequestError } from '../../ui/RequestError';
import { color } from '../../ui/theme';
import type { ListPartProps } from '../Feature';
import { figureLabel, formatFigure } from './figures';

const Foot = styled.tfoot`
  position: relative;
  z-index: 1;
  background: ${color('neutral0')};
  box-shadow:
    0 -2px 0 ${color('neutral200')},
    -4px 0 0 ${color('neutral0')};

  td {
    box-shadow: 0 1px 0 ${color('neutral0')};
    background: ${color('neutral0')};
    padding: 8px 16px 0;
    vertical-align: top;
  }

  td[colspan] {
    padding: 6px 4px 8px;
  }
`;

/** Stays at the left edge when the table scrolls sideways, and never makes the table wider. */
const Controls = styled.div`
  position: sticky;
  left: 0;
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 4px 24px;
  width: fit-content;
  max-width: 55vw;
  white-space: normal;
`;

const Figure = styled.div<{ $inline: boolean }>`
  display: flex;
  flex-direction: ${({ $inline }) => ($inline ? 'row' : 'column')};
  align-items: baseline;
  justify-content: space-between;
  column-gap: 8px;
  color: ${color('neutral600')};
  font-size: 11px;
  line-height: 16px;
  white-space: nowrap;

  & + & {
    margin-top: ${({ $inline }) => ($inline ? 0 : 2)}px;
  }

  data {
    color: ${color('neutral800')};
    font-size: 14px;
    font-variant-numeric: tabular-nums;
    font-weight: 600;
    line-height: 20px;
  }
`;

/**
 * Shows each total under its column, over all matching rows, the page's rows or the ticked rows.
 */
export function Footer({ list, table }: ListPartProps) {
  const { model, rows = [], allRowsOptions, totals: overAll } = list;
  const text = useTranslation();
  const { t, language } = text;
  const columns = useStore(shownColumns);
  const [footer, setFooter] = useState<HTMLElement | null>(null);
  const [wanted, setWanted] = useState<'all' | 'page' | 'ticked'>('all');
  useStickyFooter(footer);

  const scope = wanted === 'ticked' && !table.ticked.length ? 'all' : wanted;
  const ids = rows
    .filter((_, index) => scope === 'page' || table.ticked.includes(index))
    .map(({ id }) => Number(id));
  const overSome = useApi(model.uid, 'totals', scope === 'all' ? undefined : { ids }, {
    version: allRowsOptions.version,
  });
  const { data, error, retry } = scope === 'all' ? overAll : overSome;

  const figure = (total: Total, named: boolean, inline = named) => (
    <Figure key={total.id} $inline={inline}>
      <span>{figureLabel(model, total, text, named)}</span>{' '}
      <data value={data?.totals[total.id] ?? ''}>
        {data || error ? formatFigure(model, total, data?.totals[total.id], language) : '…'}
      </data>
    </Figure>
  );
  const totalsUnder = (name: string | undefined) =>
    model.totals.filter(({ field }) => field === name);
  // Many figures in one column take a line each, so that the footer leaves room for the rows.
  const crowded = columns.some((name) => totalsUnder(name).length > 2);
  const scopes = {
    all: overAll.data ? t('totals.allCounted', { count: overAll.data.rows }) : t('totals.all'),
    page: t('totals.page'),
    ...(table.ticked.length > 0 && {
      ticked: t('totals.ticked', { count: table.ticked.length }),
    }),
  };
  return (
    <Foot ref={setFooter} aria-busy={!data && !error}>
      {columns.some((name) => totalsUnder(name).length) && (
        <tr>
          {Array.from({ length: table.columns }, (_, index) => (
            <td key={index}>
              {totalsUnder(columns[index - LEADING_CELLS]).map((total) =>
                figure(total, false, crowded),
              )}
            </td>
          ))}
        </tr>
      )}
      <tr>
        <td colSpan={table.columns}>
          <Controls>
            <Flex role="group" aria-label={t('totals.scope')} gap={1}>
              {Object.entries(scopes).map(([key, label]) => (
                <Toggle
                  key={key}
                  aria-pressed={key === scope}
                  onClick={() => setWanted(key as typeof wanted)}
                >
                  {label}
                </Toggle>
              ))}
            </Flex>
            {model.totals
              .filter(({ field }) => !columns.includes(field))
              .map((total) => figure(total, true))}
            {error && (
              <RequestError
                message={t(error === 'timeLimit' ? 'totals.timeLimit' : 'totals.failed')}
                retry={retry}
              />
            )}
          </Controls>
        </td>
      </tr>
    </Foot>
  );
}
