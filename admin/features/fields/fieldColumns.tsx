import type { TypeInfo } from '../../../core/api';
import { getOwn } from '../../../core/model/fields';
import { localize } from '../../../core/text/localize';
import type { Column } from '../../host/Extensions';
import { loadSource } from '../../inputs/valueSources';
import { widgetFor } from '../../inputs/widgets/registry';
import { rootModelOf } from '../../lib/typeInfo';
import { safeCell } from '../../ui/listCells';
import { onDemand } from '../../ui/onDemand';

export const ListCell = onDemand(async () => (await import('./ListCell')).ListCell);

/**
 * Gives a column the label and the cell that its field is annotated with, or removes it if the
 * field is hidden.
 */
function annotateColumn(column: Column, info: TypeInfo, language: string): Column[] {
  const field = getOwn(rootModelOf(info).fields, column.name);
  if (!field) return [column];
  if (field.hidden?.includes('list')) return [];
  const hasOwnCell =
    field.type === 'relation'
      ? (field.widgets?.list ??
        rootModelOf(info).pickers.find(({ key, inCell }) => inCell && key === field.name))
      : (widgetFor(field, 'list') ?? field.format ?? field.values);
  return [
    {
      ...column,
      label: localize(field.label, language),
      interactive: ['link', 'email', 'phone'].includes(field.widgets?.list?.name ?? ''),
      cell:
        hasOwnCell &&
        safeCell(field.name, (row) => <ListCell uid={info.uid} field={field} row={row} />),
    },
  ];
}

export function annotateColumns(columns: Column[], info: TypeInfo, language: string): Column[] {
  // The sources load along with the rows, because Strapi does not draw a filter's chip again when
  // its label arrives.
  for (const { name, values } of Object.values(rootModelOf(info).fields))
    if (values?.source && info.rights.read.includes(name))
      loadSource(info.uid, values.source, language);
  return columns.flatMap((column) => annotateColumn(column, info, language));
}
