import { Flex } from '@strapi/design-system';
import { useState } from 'react';
import { createPortal } from 'react-dom';
import type { TypeInfo } from '../../core/api';
import type { ListPart } from '../features/Feature';
import { useBarSlot, useRoomInActions, useTable } from '../host/listDom';
import { useListText } from '../lib/messages/useListText';
import { useList } from '../list/useList';
import { BarLine } from '../ui/barElements';
import { RequestError } from '../ui/RequestError';

/** Strapi mounts this among the list's actions. It draws the bar and the footer through portals. */
export function AnnotatedList({ info, parts }: { info: TypeInfo; parts: ListPart[] }) {
  const { t } = useListText();
  const list = useList(info);
  const { model, details, totals } = list;
  const [inActions, setInActions] = useState<Element | null>(null);
  const barSlot = useBarSlot(inActions);
  const table = useTable(inActions);
  const roomy = useRoomInActions();

  const shown = parts.filter((part) => part.appliesTo(list));
  const has = (...places: ListPart['place'][]) => shown.some(({ place }) => places.includes(place));
  const draw = (wanted: ListPart['place']) =>
    shown.map(
      (part) =>
        part.place === wanted && (
          <part.Component key={parts.indexOf(part)} list={list} table={table} />
        ),
    );

  const hasLine = has('start', 'middle', 'end');
  const actionsInBar = !roomy && has('action');
  // A list that has totals shows their error in its footer.
  const legendFailed = totals.error && !model.totals.length;
  const bar = (hasLine || actionsInBar || has('bottom') || details.error) && (
    <Flex direction="column" alignItems="stretch" gap={3} paddingBottom={3}>
      {hasLine && (
        <BarLine>
          {draw('start')}
          {draw('middle')}
          {draw('end')}
        </BarLine>
      )}
      {actionsInBar && <BarLine>{draw('action')}</BarLine>}
      {details.error && <RequestError message={t('highlight.failed')} retry={details.retry} />}
      {legendFailed && <RequestError message={t('totals.failed')} retry={totals.retry} />}
      {draw('bottom')}
    </Flex>
  );
  return (
    <>
      <span ref={setInActions} hidden>
        {draw('invisible')}
        {barSlot && createPortal(bar, barSlot)}
        {table.table && list.rows && createPortal(draw('footer'), table.table)}
      </span>
      {roomy && draw('action')}
    </>
  );
}
