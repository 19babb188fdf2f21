import { type GroupFigure, MAX_GROUPS } from '../../../core/api';
import { daysOf } from '../../../core/conditions/periods';
import { listFieldOf } from '../../../core/model/listFields';
import type { Model } from '../../../core/model/models';
import { figureLabel, periodLabel, subtotalLabel } from '../../../core/text/figures';
import { breakDown } from '../../list/breakDown';
import type { RouteContext } from '../../runtime/defineRoute';
import { cellsOf } from './cells';
import type { Sheet } from './Sheet';
import { figureCell } from './totalLines';
import type { ExportWords } from './words';

/** A breakdown's groups, with their figure and their number of rows. Periods are in date order. */
export async function breakdownSheet(
  context: RouteContext,
  list: Model,
  request: { by: string; total?: number },
  words: ExportWords,
): Promise<Sheet> {
  const { groups, other } = await breakDown(context, { ...request, limit: MAX_GROUPS });
  const subtotal = list.subtotals.find(({ key }) => key === request.by) ?? { key: '', field: '' };
  const total = list.totals.find(({ id }) => id === request.total);
  const { field } = listFieldOf(list, subtotal.field);
  const { cell } = await cellsOf(context, field, words);
  const nameOf = ({ key, label }: GroupFigure) => {
    if (key === null) return words.t('group.none');
    if (subtotal.period)
      return periodLabel(daysOf(String(key), subtotal.period).from, subtotal.period, words);
    return field.target ? (label ?? null) : cell(key);
  };
  const rows = [
    ...groups.map((group) => ({ ...group, name: nameOf(group) })),
    ...(other ? [{ ...other, name: words.t('group.other') }] : []),
  ].map(({ name, value, rows }) => ({ cells: [name, value, ...(total ? [String(rows)] : [])] }));
  const figures = [total, ...(total ? [undefined] : [])];
  return {
    name: list.name,
    columns: [
      { header: subtotalLabel(subtotal, words), type: 'text' },
      ...figures.map((each) => ({
        header: figureLabel(list, each, words, true),
        ...figureCell(list, each),
      })),
    ],
    count: rows.length,
    batches: [rows],
    totals: [],
  };
}
