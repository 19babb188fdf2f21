import { canonical } from '../../../core/conditions/canonical';
import { listOf, valueType } from '../../../core/model/fields';
import type { Field } from '../../../core/model/models';
import { formatOf } from '../../../core/text/formatOf';
import { localize } from '../../../core/text/localize';
import type { RouteContext } from '../../runtime/defineRoute';
import { fromDatabase } from '../../sql/valueTypes';
import type { Cell, CellFormat } from './Sheet';
import type { ExportWords } from './words';

export const SEPARATOR = '; ';

const PLAIN_NUMBER = /^-?\d+(\.\d*[1-9])?$/;

/** Most numbers are in their canonical form already, which is much quicker to see than to make. */
function numberCell(value: unknown): Cell {
  if (value === null) return null;
  const text = String(value);
  return PLAIN_NUMBER.test(text) ? text : canonical(value, 'number');
}

async function labelsOf({ plugin }: RouteContext, field: Field, language: string) {
  const { source, items = [] } = field.values ?? {};
  const listed = source
    ? ((await plugin.extensions.sources.get(source)?.({ language })) ?? [])
    : items;
  return new Map(
    listed.flatMap((item) =>
      typeof item === 'object' && item.label
        ? [
            [
              canonical(item.value, valueType(field) ?? 'text'),
              localize(item.label, language),
            ] as const,
          ]
        : [],
    ),
  );
}

/** Says what kind of cell a field's values get, and turns a value from the database into one. */
export async function cellsOf(
  context: RouteContext,
  field: Field,
  { t, language }: ExportWords,
): Promise<CellFormat & { cell(value: unknown): Cell }> {
  const type = valueType(field);
  const labels = await labelsOf(context, field, language);
  if (type && type !== 'boolean' && !labels.size) {
    // An id is a name, and so gets no thousands separator.
    const format = field.name === 'id' ? { useGrouping: false } : formatOf(field);
    return {
      type,
      format,
      cell: type === 'number' ? numberCell : (value) => canonical(value, type),
    };
  }
  if (type === 'boolean')
    for (const [value, id] of [
      ['true', 'yes'],
      ['false', 'no'],
    ] as const)
      labels.set(value, labels.get(value) ?? t(id));
  const label = (value: unknown) => {
    const text =
      typeof value === 'object' ? JSON.stringify(value) : canonical(value, type ?? 'text');
    return labels.get(text) ?? text;
  };
  return {
    type: 'text',
    cell(raw) {
      const value = fromDatabase(raw, field);
      if (value === null) return null;
      return type || field.values
        ? listOf(value).map(label).join(SEPARATOR)
        : JSON.stringify(value);
    },
  };
}
