import type { ListLayoutRow } from '@strapi/admin/strapi-admin';
import type { ReactNode } from 'react';
import type { Data } from '../../../core/model/conditions';
import type { Extensions } from '../Extensions';
import { annotationsIn } from '../hooks';
import { escapeMessage } from '../language';
import { mainFields } from '../mainFields';
import type { ContentTypeLayout } from './strapiTypes';

/** Strapi's table calls `cellFormatter`, although its type of a column leaves that out. */
type Header = ListLayoutRow & { cellFormatter?(row: Data): ReactNode };

interface ColumnsPayload {
  displayedHeaders: Header[];
  layout: { contentType: ContentTypeLayout };
}

export const changeColumns =
  ({ columns }: Extensions) =>
  (payload: ColumnsPayload): ColumnsPayload => {
    const { displayedHeaders: stock, layout } = payload;
    const info = annotationsIn(layout.contentType.pluginOptions);
    if (!info) return payload;
    for (const { name, metadatas } of stock) mainFields.set(name, metadatas.mainField?.name);
    const labels = Object.fromEntries(
      Object.entries(layout.contentType.metadatas).map(([name, { list }]) => [
        name,
        list?.label ?? name,
      ]),
    );
    const displayedHeaders = columns(
      info,
      stock.map(({ name }) => name),
      labels,
    ).map(({ name, label, cell, sortable = false }): Header => {
      const added: Header = {
        key: `__${name}_key__`,
        name,
        fieldSchema: { type: 'custom' },
        metadatas: { sortable, searchable: false },
      };
      const header = stock.find((candidate) => candidate.name === name) ?? added;
      return {
        ...header,
        metadatas: {
          ...header.metadatas,
          ...(label !== undefined && { label: escapeMessage(label) }),
        },
        ...(cell && { cellFormatter: cell }),
      };
    });
    return { ...payload, displayedHeaders };
  };
