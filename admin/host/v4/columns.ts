import type { Data } from '../../../core/model/conditions';
import type { Extensions } from '../Host';
import { type AnnotatedOptions, escapeMessage } from '../hooks';

interface Header {
  key: string;
  name: string;
  fieldSchema: { type: string };
  metadatas: { label?: string; sortable?: boolean; searchable?: boolean };
  cellFormatter?(row: Data): unknown;
}

export interface ColumnsPayload {
  displayedHeaders: Header[];
  layout: {
    contentType: {
      pluginOptions?: AnnotatedOptions;
      metadatas: Record<string, { list?: { label?: string } }>;
    };
  };
}

export const changeColumns =
  ({ columns }: Extensions) =>
  (payload: ColumnsPayload): ColumnsPayload => {
    const { displayedHeaders: stock, layout } = payload;
    const info = layout.contentType.pluginOptions?.annotationsInfo;
    if (!info) return payload;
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
    ).map(({ name, label, cell }): Header => {
      const added = {
        key: `__${name}_key__`,
        name,
        fieldSchema: { type: 'custom' },
        metadatas: { sortable: false, searchable: false },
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
