import { Button, Flex } from '@strapi/design-system';
import { useEffect, useState } from 'react';
import { createPortal } from 'react-dom';
import type { TypeInfo } from '../../core/api';
import { useAnswer } from '../api';
import { FilterBar } from '../filters/FilterBar';
import { Legend } from '../highlight/Legend';
import { RowTones } from '../highlight/LabelsCell';
import { useBarSlot, useTable } from '../host/listDom';
import { useText } from '../messages';
import { Footer } from '../totals/Footer';
import { Failure } from '../ui/Failure';
import { onDemand } from '../ui/onDemand';
import { rowDetails } from './rowDetails';
import { type List, useList } from './useList';

const Breakdown = onDemand(async () => (await import('../totals/Breakdown')).Breakdown);

function useRowDetailsRequest({ model, rows, overall }: List) {
  const needed =
    model.highlights.length ||
    model.computed.length ||
    Object.values(model.fields).some(({ type, widgets }) => type === 'relation' && widgets?.list);
  const answer = useAnswer(
    model.uid,
    'rows',
    needed && rows ? { ids: rows.map(({ id }) => Number(id)) } : undefined,
    { version: overall.version },
  );
  useEffect(() => {
    rowDetails.set(answer.data?.rows);
    return () => rowDetails.set(undefined);
  }, [answer.data]);
  return { ...answer, pending: Boolean(needed) && !answer.data && !answer.failure };
}

export function AnnotatedList({ info }: { info: TypeInfo }) {
  const { t } = useText();
  const list = useList(info);
  const { model } = list;
  const [marker, setMarker] = useState<Element | null>(null);
  const [brokenDown, setBrokenDown] = useState(false);
  const slot = useBarSlot(marker);
  const table = useTable(marker);
  const details = useRowDetailsRequest(list);
  const hasLegend = model.highlights.some(({ legend }) => legend);
  // SQLite answers one query at a time, so the page's own details go first.
  const overall = { ...list.overall, wait: list.overall.wait || details.pending };
  const totals = useAnswer(
    model.uid,
    'totals',
    model.totals.length || hasLegend ? {} : undefined,
    overall,
  );
  const hasBreakdown = model.subtotals.length > 0;

  const bar = (model.filters.length > 0 || hasLegend || hasBreakdown || details.failure) && (
    <Flex direction="column" alignItems="stretch" gap={3} paddingBottom={4}>
      {model.filters.length > 0 && <FilterBar list={list} />}
      {(hasLegend || hasBreakdown) && (
        <Flex gap={3} justifyContent="space-between" wrap="wrap">
          <div>{hasLegend && <Legend list={list} counts={totals.data?.legend} />}</div>
          {hasBreakdown && (
            <Button
              variant={brokenDown ? 'secondary' : 'tertiary'}
              aria-expanded={brokenDown}
              onClick={() => setBrokenDown(!brokenDown)}
            >
              {t('breakdown.title')}
            </Button>
          )}
        </Flex>
      )}
      {details.failure && <Failure message={t('highlight.failed')} retry={details.retry} />}
      {totals.failure && !model.totals.length && (
        <Failure message={t('totals.failed')} retry={totals.retry} />
      )}
      {brokenDown && <Breakdown list={list} />}
    </Flex>
  );
  return (
    <span ref={setMarker} hidden>
      {model.highlights.length > 0 && <RowTones />}
      {slot && createPortal(bar, slot)}
      {table.table &&
        list.rows &&
        model.totals.length > 0 &&
        createPortal(<Footer {...{ list, table }} all={totals} />, table.table)}
    </span>
  );
}
