import type { Routes } from '../../core/api';
import type { Data } from '../../core/model/conditions';
import { Store, useStore } from '../base/Store';

/**
 * What the server worked out for the rows on the page. One request fills it, and every cell reads
 * it.
 */
export const rowDetails = new Store<Routes['rows']['response']['rows'] | undefined>(undefined);

export const useRowDetails = (row: Data) => useStore(rowDetails)?.[String(row.id)];
