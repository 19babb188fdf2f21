import type { TypeInfo } from '../../../core/api';
import type { Data } from '../../../core/model/conditions';
import type { Computed } from '../../../core/model/models';
import { formatValue } from '../../../core/text/formatValue';
import { localize } from '../../../core/text/localize';
import type { Column } from '../../host/Extensions';
import { useTranslation } from '../../lib/messages';
import { rootModelOf } from '../../lib/typeInfo';
import { useRowDetails } from '../../list/rowDetails';
import { CellText, safeCell } from '../../ui/listCells';

function ComputedCell({ column, row }: { column: Computed; row: Data }) {
  const { language } = useTranslation();
  const details = useRowDetails(row);
  return (
    <CellText>
      {details ? formatValue(details.computed[column.name], 'number', column.format, language) : ''}
    </CellText>
  );
}

export function addComputedColumns(columns: Column[], info: TypeInfo, language: string): Column[] {
  const { computed, columns: order } = rootModelOf(info);
  const result = [...columns];
  for (const column of computed.filter(({ name }) => order?.includes(name) ?? true)) {
    const { name } = column;
    // It follows the nearest column that the `columns` annotation puts before it, or else comes
    // last.
    const earlier = order?.slice(0, order.indexOf(name));
    const at = earlier
      ? result.findLastIndex((other) => earlier.includes(other.name)) + 1
      : result.length;
    result.splice(at, 0, {
      name,
      label: localize(column.label, language) ?? name,
      cell: safeCell(name, (row) => <ComputedCell column={column} row={row} />),
    });
  }
  return result;
}
