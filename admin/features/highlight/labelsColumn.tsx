import { Flex } from '@strapi/design-system';
import { useLayoutEffect, useState } from 'react';
import type { TypeInfo } from '../../../core/api';
import type { Data } from '../../../core/model/conditions';
import type { Highlight, Model } from '../../../core/model/models';
import { useStore } from '../../base/Store';
import type { Column } from '../../host/Extensions';
import { cellInRow, rowAround } from '../../host/rowDom';
import { plainMessage } from '../../lib/messages';
import { rootModelOf } from '../../lib/typeInfo';
import { useRowDetails } from '../../list/rowDetails';
import { shownColumns } from '../../list/shownColumns';
import { safeCell } from '../../ui/listCells';
import { Labels } from './Labels';

/**
 * Marks the row and its cells, each with the tone of its first rule. It returns a function that
 * undoes this.
 */
function paint(row: HTMLTableRowElement, rules: Highlight[], columns: string[]) {
  const undo = rules.map(({ cell, tone, className }) => {
    const element = cell ? cellInRow(row, columns.indexOf(cell)) : row;
    const classes = className?.split(' ') ?? [];
    if (element) element.dataset.annotationsTone ??= tone;
    element?.classList.add(...classes);
    return () => {
      delete element?.dataset.annotationsTone;
      element?.classList.remove(...classes);
    };
  });
  return () => undo.forEach((step) => step());
}

/**
 * Shows a row's labels, and from inside the row gives it the colours that Strapi has no prop for.
 */
function LabelsCell({ model, row }: { model: Model; row: Data }) {
  const ids = useRowDetails(row)?.highlights;
  const columns = useStore(shownColumns);
  const [element, setElement] = useState<Element | null>(null);
  useLayoutEffect(() => {
    const rowElement = rowAround(element);
    const rules = model.highlights.filter(({ id }) => ids?.includes(id));
    return rowElement ? paint(rowElement, rules, columns) : undefined;
  }, [element, ids, columns, model]);
  return (
    <Flex ref={setElement} gap={1}>
      <Labels model={model} ids={ids} />
    </Flex>
  );
}

export function addLabelsColumn(columns: Column[], info: TypeInfo, language: string): Column[] {
  const model = rootModelOf(info);
  if (!model.highlights.length) return columns;
  // It goes next to the column that names the row, where a wide table does not scroll it out of
  // sight.
  const naming = columns.findIndex(({ name }) => name !== 'id');
  const at = naming < 0 ? columns.length : naming + 1;
  const labels: Column = {
    name: 'annotations-labels',
    label: plainMessage('highlight.column', language),
    cell: safeCell('labels', (row) => <LabelsCell model={model} row={row} />),
  };
  return [...columns.slice(0, at), labels, ...columns.slice(at)];
}
