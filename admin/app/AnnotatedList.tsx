import { Flex } from '@strapi/design-system';
import { useState } from 'react';
import { createPortal } from 'react-dom';
import type { TypeInfo } from '../../core/api';
import type { ListPart } from '../features/Feature';
import { useBarSlot, useTable } from '../host/listDom';
import { useTranslation } from '../lib/messages';
import { useList } from '../list/useList';
import { RequestError } from '../ui/RequestError';

/** Is mounted among the list's actions, and from there draws each part in its place. */
export function AnnotatedList({ info, parts }: { info: TypeInfo; parts: ListPart[] }) {
  const { t } = useTranslation();
  const list = useList(info);
  const { model, details, totals } = list;
  const [inActions, setInActions] = useState<Element | null>(null);
  const barSlot = useBarSlot(inActions);
  const table = useTable(inActions);

  const shown = parts.filter((part) => part.appliesTo(model));
  const has = (...places: ListPart['place'][]) => shown.some(({ place }) => places.includes(place));
  const draw = (wanted: ListPart['place']) =>
    shown.map(
      ({ place, Component }, index) =>
        place === wanted && <Component key={index} list={list} table={table} />,
    );

  const bar = (has('top', 'start', 'end', 'bottom') || details.error) && (
    <Flex direction="column" alignItems="stretch" gap={3} paddingBottom={4}>
      {draw('top')}
      {has('start', 'end') && (
        <Flex gap={3} justifyContent="space-between" wrap="wrap">
          <div>{draw('start')}</div>
          {draw('end')}
        </Flex>
      )}
      {details.error && <RequestError message={t('highlight.failed')} retry={details.retry} />}
      {/* A list that has totals shows this error in its footer. */}
      {totals.error && !model.totals.length && (
        <RequestError message={t('totals.failed')} retry={totals.retry} />
      )}
      {draw('bottom')}
    </Flex>
  );
  return (
    <span ref={setInActions} hidden>
      {draw('invisible')}
      {barSlot && createPortal(bar, barSlot)}
      {table.table && list.rows && createPortal(draw('footer'), table.table)}
    </span>
  );
}
