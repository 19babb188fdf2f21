import { Button, Flex } from '@strapi/design-system';
import { useEffect, useState } from 'react';
import { createPortal } from 'react-dom';
import type { TypeInfo } from '../../core/api';
import { useApi } from '../lib/api';
import { FilterBar } from '../features/filters/FilterBar';
import { Legend } from '../features/highlight/Legend';
import { RowTones } from '../features/highlight/LabelsCell';
import { useBarSlot, useTable } from '../host/listDom';
import { useTranslation } from '../lib/messages';
import { Footer } from '../features/totals/Footer';
import { RequestError } from '../ui/RequestError';
import { onDemand } from '../ui/onDemand';
import { rowDetails } from '../list/rowDetails';
import { type List, useList } from '../list/useList';

const Breakdown = onDemand(async () => (await import('../features/totals/Breakdown')).Breakdown);

function useRowDetailsRequest({ model, rows, allRowsOptions }: List) {
  const needed =
    model.highlights.length ||
    model.computed.length ||
    Object.values(model.fields).some(({ type, widgets }) => type === 'relation' && widgets?.list);
  const answer = useApi(
    model.uid,
    'rows',
    needed && rows ? { ids: rows.map(({ id }) => Number(id)) } : undefined,
    { version: allRowsOptions.version },
  );
  useEffect(() => {
    rowDetails.set(answer.data?.rows);
    return () => rowDetails.set(undefined);
  }, [answer.data]);
  return { ...answer, pending: Boolean(needed) && !answer.data && !answer.failure };
}

export function AnnotatedList({ info }: { info: TypeInfo }) {
  const { t } = useTranslation();
  const list = useList(info);
  const { model } = list;
  const [marker, setMarker] = useState<Element | null>(null);
  const [brokenDown, setBrokenDown] = useState(false);
  const slot = useBarSlot(marker);
  const table = useTable(marker);
  const details = useRowDetailsRequest(list);
  const hasLegend = model.highlights.some(({ legend }) => legend);
  // SQLite answers one query at a time, so the page's own details go first.
  const allRowsOptions = {
    ...list.allRowsOptions,
    wait: list.allRowsOptions.wait || details.pending,
  };
  const totals = useApi(
    model.uid,
    'totals',
    model.totals.length || hasLegend ? {} : undefined,
    allRowsOptions,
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
      {details.failure && <RequestError message={t('highlight.failed')} retry={details.retry} />}
      {totals.failure && !model.totals.length && (
        <RequestError message={t('totals.failed')} retry={totals.retry} />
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
