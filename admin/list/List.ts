import type { Routes, TypeInfo } from '../../core/api';
import type { Data } from '../../core/model/conditions';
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
  /** The request that fills `rowDetails`. */
  details: RequestState<Routes['rows']['response']>;
  /** The totals and the legend's counts over all matching rows, which come in one response. */
  totals: RequestState<Routes['totals']['response']>;
}

export const hasLegend = ({ highlights }: Model) => highlights.some(({ legend }) => legend);
