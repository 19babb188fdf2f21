import { withErrorBoundary } from '../../ui/ErrorBoundary';
import type { Feature } from '../Feature';
import { menuFilter, MenuInput } from './menuFilter';
import { PlainListExtras } from './PlainListExtras';

/**
 * Draws the filter bar above the list, and gives Strapi's own Filters menu the annotated labels and
 * values.
 */
export const filtersFeature: Feature = {
  loadListParts: async () => (await import('./listParts')).listParts,
  PlainListExtras,
  filtersMenu: {
    changesFor: menuFilter,
    Input: withErrorBoundary("A value list in Strapi's Filters menu", MenuInput),
  },
};
