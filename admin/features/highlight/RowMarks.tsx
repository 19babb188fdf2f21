import { useLayoutEffect } from 'react';
import { createPortal } from 'react-dom';
import styled from 'styled-components';
import { findListField } from '../../../core/model/listFields';
import type { Highlight } from '../../../core/model/models';
import { cellInRow } from '../../host/rowDom';
import { type List, showsNumbers } from '../../list/List';
import type { ListPartProps } from '../Feature';
import { Labels } from './Labels';
import { RowTones } from './RowTones';

/**
 * Holds a row's labels. They can wrap, so the column only has to be as wide as their longest word.
 * They are beside the row's name where there is room, and under it otherwise.
 */
const LabelBox = styled.span`
  display: inline-flex;
  flex-wrap: wrap;
  gap: 2px 4px;
  vertical-align: middle;

  > span {
    white-space: normal;
  }

  > span::before {
    flex: none;
  }
`;

/** Marks the row and its cells, each with the tone of its first rule. It returns a function that undoes this. */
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

/** The column that names the row: the first of the type's own that holds neither an id nor an amount. */
function namingColumn({ model, columns, hiddenColumns }: List) {
  const shown = columns.filter((name) => !hiddenColumns.includes(name));
  const naming = shown.find(
    (name) =>
      findListField(model, name) && !/^(id|documentId)$/.test(name) && !showsNumbers(model, name),
  );
  return columns.indexOf(naming ?? shown[0] ?? '');
}

function MarkedRow({ list, row, ids }: { list: List; row: HTMLTableRowElement; ids: number[] }) {
  const { model, columns } = list;
  const cell = cellInRow(row, namingColumn(list));
  useLayoutEffect(() => {
    const rules = model.highlights.filter(({ id }) => ids.includes(id));
    return paint(row, rules, columns);
  }, [row, cell, ids, columns, model]);
  // React would hand a click on a label to the list's actions, and not to the row.
  const labels = (
    <LabelBox data-annotations-labels onClick={() => cell?.click()}>
      <Labels model={model} ids={ids} />
    </LabelBox>
  );
  return cell ? createPortal(labels, cell) : null;
}

/** Gives Strapi's rows the colours and labels that it has no prop for. */
export function RowMarks({ list, table }: ListPartProps) {
  const { rows = [], details } = list;
  return (
    <>
      <RowTones />
      {rows.length === table.rows.length &&
        table.rows.map((row, index) => {
          const ids = details.data?.rows[String(rows[index]?.id)]?.highlights;
          return ids?.length ? <MarkedRow key={index} {...{ list, row, ids }} /> : null;
        })}
    </>
  );
}
