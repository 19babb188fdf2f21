import type { ListFieldLayout, ListLayout } from '@strapi/content-manager/strapi-admin';
import type { ReactNode } from 'react';
import { Link, useLocation } from 'react-router-dom';
import type { Data } from '../../../core/model/conditions';
import type { Extensions } from '../Extensions';
import { annotationsIn } from '../hooks';
import { escapeMessage } from '../language';
import { mainFields } from '../mainFields';

interface ColumnsPayload {
  displayedHeaders: ListFieldLayout[];
  layout: ListLayout;
}

const UNLINKED = [undefined, 'media', 'relation', 'component', 'dynamiczone'];

/** Strapi makes a row's first plain cell its link, but passes over a cell that a plugin draws. */
function RowLink({ row, children }: { row: Data; children: ReactNode }) {
  const pairs = useLocation().search.slice(1).split('&');
  return (
    <Link
      to={{
        pathname: String(row.documentId),
        search: pairs.filter((pair) => pair.startsWith('plugins')).join('&'),
      }}
      style={{ display: 'block', color: 'inherit' }}
      onClick={(event) => event.stopPropagation()}
    >
      {children}
    </Link>
  );
}

export const changeColumns =
  ({ columns }: Extensions) =>
  (payload: ColumnsPayload): ColumnsPayload => {
    const { displayedHeaders: stock, layout } = payload;
    const info = annotationsIn(layout.options);
    if (!info) return payload;
    for (const { name, mainField } of stock) mainFields.set(name, mainField?.name);
    const labels = Object.fromEntries(
      Object.entries(layout.metadatas).map(([name, { label = name }]) => [name, label]),
    );
    const changed = columns(
      info,
      stock.map(({ name }) => name),
      labels,
    );
    const headerOf = (name: string) => stock.find((header) => header.name === name);
    const first = changed.find(
      ({ name, interactive }) => !interactive && !UNLINKED.includes(headerOf(name)?.attribute.type),
    );
    const displayedHeaders = changed.map((column): ListFieldLayout => {
      const { name, label, cell, sortable = false } = column;
      const cellFormatter =
        cell && column === first ? (row: Data) => <RowLink row={row}>{cell(row)}</RowLink> : cell;
      return {
        ...(headerOf(name) ?? {
          name,
          label: name,
          attribute: { type: 'custom' },
          sortable,
          searchable: false,
        }),
        ...(label !== undefined && { label: escapeMessage(label) }),
        ...(cellFormatter && { cellFormatter }),
      };
    });
    return { ...payload, displayedHeaders };
  };
