import { Flex } from '@strapi/design-system';
import { useLayoutEffect, useState } from 'react';
import { createGlobalStyle } from 'styled-components';
import type { Data } from '../../../core/model/conditions';
import type { Highlight, Model } from '../../../core/model/models';
import { LEADING_CELLS } from '../../host/listDom';
import { useRowDetails } from '../../list/rowDetails';
import { shownColumns } from '../../list/shownColumns';
import { useStore } from '../../base/Store';
import { tint, toneColor, TONES } from '../../ui/theme';
import { Labels } from './Labels';

export const RowTones = createGlobalStyle`${(props) =>
  TONES.map(
    (tone) => `
      tr[data-annotations-tone='${tone}'] { background: ${tint(tone, 10)(props)}; }
      tr[data-annotations-tone='${tone}'] > td:first-child { box-shadow: -4px 0 ${toneColor(tone)(props)}; }
      td[data-annotations-tone='${tone}'] { background: ${tint(tone, 22)(props)}; box-shadow: inset 0 -2px ${toneColor(tone)(props)}; }
    `,
  ).join('')}`;

/** Marks the row and its cells; the first rule for each gives the colour. Returns how to undo it. */
function paint(row: HTMLTableRowElement, rules: Highlight[], columns: string[]) {
  const undo = rules.map(({ cell, tone, className }) => {
    const index = columns.indexOf(cell ?? '');
    const element = cell ? (index < 0 ? undefined : row.cells[index + LEADING_CELLS]) : row;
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

/** Shows a row's labels, and from inside the row gives it the colours that Strapi has no prop for. */
export function LabelsCell({ model, row }: { model: Model; row: Data }) {
  const ids = useRowDetails(row)?.highlights;
  const columns = useStore(shownColumns);
  const [element, setElement] = useState<Element | null>(null);
  useLayoutEffect(() => {
    const tr = element?.closest('tr');
    return tr
      ? paint(
          tr,
          model.highlights.filter(({ id }) => ids?.includes(id)),
          columns,
        )
      : undefined;
  }, [element, ids, columns, model]);
  return (
    <Flex ref={setElement} gap={1}>
      <Labels model={model} ids={ids} />
    </Flex>
  );
}
