import type { Data } from '../../../core/model/conditions';
import type { Extensions } from '../Host';
import { type AnnotatedOptions, escapeMessage } from '../hooks';

interface Header {
  name: string;
  label: string | object;
  attribute: { type: string };
  sortable?: boolean;
  searchable?: boolean;
  cellFormatter?(row: Data): unknown;
}

export interface ColumnsPayload {
  displayedHeaders: Header[];
  layout: { options: AnnotatedOptions; metadatas: Record<string, { label?: string }> };
}

export const changeColumns =
  ({ columns }: Extensions) =>
  (payload: ColumnsPayload): ColumnsPayload => {
    const { displayedHeaders: stock, layout } = payload;
    const info = layout.options.annotationsInfo;
    if (!info) return payload;
    const labels = Object.fromEntries(
      Object.entries(layout.metadatas).map(([name, { label = name }]) => [name, label]),
    );
    const displayedHeaders = columns(
      info,
      stock.map(({ name }) => name),
      labels,
    ).map(({ name, label, cell }): Header => ({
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
