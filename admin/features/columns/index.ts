import type { Feature } from '../Feature';
import { addColumns, AddedCell } from './addColumns';

/** Adds the computed and path columns, lets the editor hide them, and aligns the columns of numbers. */
export const columnsFeature: Feature = {
  preload: (types) => types.length && AddedCell.preload(),
  changeColumns: addColumns,
  loadListParts: async () => (await import('./listParts')).listParts,
};
