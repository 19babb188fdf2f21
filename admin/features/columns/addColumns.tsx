import type { TypeInfo } from '../../../core/api';
import { addedColumns, derivedColumns } from '../../../core/model/listFields';
import type { Column } from '../../host/Extensions';
import { labelOf, rootModelOf } from '../../lib/typeInfo';
import { safeCell } from '../../ui/listCells';
import { onDemand } from '../../ui/onDemand';

export const AddedCell = onDemand(async () => (await import('./AddedCell')).AddedCell);

/**
 * Adds all of the plugin's columns, even the hidden ones. Strapi does not run this hook again when
 * the editor hides one, so `ColumnStyles` hides them with CSS.
 */
export function addColumns(columns: Column[], info: TypeInfo, language: string): Column[] {
  const model = rootModelOf(info);
  const { columns: order = [] } = model;
  const added = addedColumns(model);
  const result = [...columns];
  for (const name of new Set([...order.filter((each) => added.includes(each)), ...added])) {
    // It follows the nearest column that the `columns` annotation puts before it, or else comes last.
    const earlier = order.slice(0, order.indexOf(name));
    const at = order.includes(name)
      ? result.findLastIndex((other) => earlier.includes(other.name)) + 1
      : result.length;
    result.splice(at, 0, {
      name,
      label: labelOf(model, name, language),
      sortable: derivedColumns(model).includes(name),
      cell: safeCell(name, (row) => <AddedCell {...{ info, name, row }} />),
    });
  }
  return result;
}
