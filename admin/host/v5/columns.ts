import type { ListFieldLayout, ListLayout } from '@strapi/content-manager/strapi-admin';
import type { Extensions } from '../Extensions';
import { annotationsIn } from '../hooks';
import { escapeMessage } from '../language';
import { mainFields } from '../mainFields';

interface ColumnsPayload {
  displayedHeaders: ListFieldLayout[];
  layout: ListLayout;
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
    const displayedHeaders = columns(
      info,
      stock.map(({ name }) => name),
      labels,
    ).map(({ name, label, cell }): ListFieldLayout => ({
      ...(stock.find((header) => header.name === name) ?? {
        name,
        label: name,
        attribute: { type: 'custom' },
        sortable: false,
        searchable: false,
      }),
      ...(label !== undefined && { label: escapeMessage(label) }),
      ...(cell && { cellFormatter: cell }),
    }));
    return { ...payload, displayedHeaders };
  };
