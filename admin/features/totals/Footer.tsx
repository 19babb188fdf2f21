import { Flex } from '@strapi/design-system';
import { useState } from 'react';
import type { Total } from '../../../core/model/models';
import { figureLabel, formatFigure } from '../../../core/text/figures';
import { LEADING_CELLS } from '../../host/rowDom';
import { useStickyFooter } from '../../host/useStickyFooter';
import { useApi } from '../../lib/api';
import { showsNumbers } from '../../list/List';
import { useWording } from '../../list/useWording';
import { Toggle } from '../../ui/elements';
import { RequestError } from '../../ui/RequestError';
import type { ListPartProps } from '../Feature';
import { Controls, Figure, Foot, TableWidth } from './footerElements';

/** The buttons that choose the rows share the totals' line if this many cells come before the first total. */
const CELLS_FOR_CONTROLS = 3;

/**
 * Shows each total under its column, over all matching rows, the page's rows or the ticked rows. A total
 * whose column is not in view is named on a second line.
 */
export function Footer({ list, table }: ListPartProps) {
  const {
    model,
    rows = [],
    ticked,
    columns,
    hiddenColumns,
    allRowsOptions,
    totals: overAll,
  } = list;
  const wording = useWording(model);
  const { t, language } = wording;
  const [footer, setFooter] = useState<HTMLElement | null>(null);
  const [wanted, setWanted] = useState<'all' | 'page' | 'ticked'>('all');
  useStickyFooter(footer);

  const scope = wanted === 'ticked' && !ticked.length ? 'all' : wanted;
  const ids = scope === 'page' ? rows.map(({ id }) => Number(id)) : ticked;
  const overSome = useApi(model.uid, 'totals', scope === 'all' ? undefined : { ids }, {
    version: allRowsOptions.version,
  });
  const { data, error, retry } = scope === 'all' ? overAll : overSome;

  const cells = Array.from({ length: table.columns }, (_, index) => {
    const name = columns[index - LEADING_CELLS] ?? '';
    return { index, name, totals: model.totals.filter(({ field }) => field === name) };
  }).filter(({ name }) => !hiddenColumns.includes(name));
  const inView = cells.flatMap(({ index, totals }) => (index < table.inView ? totals : []));
  const outOfView = model.totals.filter((total) => !inView.includes(total));
  const leading = cells.findIndex(({ totals }) => totals.length > 0);
  const oneLine = leading >= CELLS_FOR_CONTROLS && !outOfView.length && !error;
  // Many figures in one column take a line each, so that the footer leaves room for the rows.
  const crowded = cells.some(({ totals }) => totals.length > 1);

  const figure = (total: Total, under?: string) => (
    <Figure
      key={total.id}
      $inline={!under || crowded}
      $end={Boolean(under && showsNumbers(model, under))}
    >
      <span>{figureLabel(model, total, wording, !under)}</span>{' '}
      <data value={data?.totals[total.id] ?? ''}>
        {data || error ? formatFigure(model, total, data?.totals[total.id], language) : '…'}
      </data>
    </Figure>
  );
  const scopes = {
    all: overAll.data ? t('totals.allCounted', { count: overAll.data.rows }) : t('totals.all'),
    page: t('totals.page'),
    ...(ticked.length > 0 && { ticked: t('totals.ticked', { count: ticked.length }) }),
  };
  const controls = (span: number) => (
    <td colSpan={span}>
      <TableWidth>
        <Controls style={{ maxWidth: `min(100%, ${table.width - 16}px)` }}>
          <Flex role="group" aria-label={t('totals.scope')} gap={1} wrap="wrap">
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
          {outOfView.map((total) => figure(total))}
          {error && (
            <RequestError
              message={t(error === 'timeLimit' ? 'totals.timeLimit' : 'totals.failed')}
              retry={retry}
            />
          )}
        </Controls>
      </TableWidth>
    </td>
  );
  // A line with no total in view loses its height, but still sets the columns' widths. Removing it
  // could bring a column into view, which would bring the line back, and so on.
  const collapsedStyle = inView.length ? undefined : ({ visibility: 'collapse' } as const);
  return (
    <Foot ref={setFooter} aria-busy={!data && !error}>
      {leading >= 0 && (
        <tr style={collapsedStyle}>
          {oneLine && controls(leading)}
          {cells.slice(oneLine ? leading : 0).map(({ index, name, totals }) => (
            <td key={index}>{totals.map((total) => figure(total, name))}</td>
          ))}
        </tr>
      )}
      {!oneLine && <tr>{controls(cells.length)}</tr>}
    </Foot>
  );
}
