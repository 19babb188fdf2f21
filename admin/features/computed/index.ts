import type { Feature } from '../Feature';
import { addComputedColumns } from './computedColumns';

/** Adds the columns whose values the server computes. */
export const computedFeature: Feature = { changeColumns: addComputedColumns };
