import type { Routes, TypeInfo } from '../../core/api';
import { BREAKDOWN_PARAM, FIGURE_PARAM } from '../../core/api/listUrl';
import type { Data } from '../../core/model/conditions';
import { valueType } from '../../core/model/fields';
import { findListField } from '../../core/model/listFields';
import type { Model } from '../../core/model/models';
import type { ListQuery } from '../host/listQuery';
import type { ApiOptions } from '../lib/api';
import type { RequestState } from '../lib/useRequest';

/** What the features see of an annotated list. */
export interface List extends ListQuery {
  info: TypeInfo;
  model: Model;
  /**
   * The rows on the page. They are missing while they load, and may be missing if there are none.
   */
  rows?: Data[];
  /**
   * The options for a request about all matching rows. It waits for the page's rows, and is not
   * repeated for another page or order.
   */
  allRowsOptions: ApiOptions;
  /** The ids of the ticked rows, on all pages. */
  ticked: number[];
  /** The names of the table's columns, in order, including the hidden ones. */
  columns: string[];
  hiddenColumns: string[];
  showColumn(name: string, shown: boolean): void;
  /** The request that fills `rowDetails`. */
  details: RequestState<Routes['rows']['response']>;
  /** The totals and the legend's counts over all matching rows, which come in one response. */
  totals: RequestState<Routes['totals']['response']>;
}

export const hasLegend = ({ highlights }: Model) => highlights.some(({ legend }) => legend);

/** Whether a column holds amounts, and not ids, labels, stars or bars. */
export function showsNumbers(model: Model, name: string) {
  const { field, expression } = findListField(model, name) ?? {};
  if (!field || field.name === 'id' || field.values || expression?.kind === 'truth') return false;
  const widget = field.widgets?.list?.name ?? '';
  return valueType(field) === 'number' && !['rating', 'progress', 'badge'].includes(widget);
}

/** The breakdown that the URL says is open. */
export const openSubtotal = ({ model, query }: List) =>
  model.subtotals.find(({ key }) => key === query[BREAKDOWN_PARAM]);

export const ROW_COUNT = 'rows';

/** The total that is broken down. Without one, the rows are counted. */
export const openTotal = ({ model: { totals }, query: { [FIGURE_PARAM]: figure } }: List) =>
  figure === ROW_COUNT ? undefined : (totals.find(({ id }) => String(id) === figure) ?? totals[0]);
