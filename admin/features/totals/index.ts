import type { Feature } from '../Feature';

/** Shows totals under the list, and breaks them down by a field. */
export const totalsFeature: Feature = {
  loadListParts: async () => (await import('./listParts')).listParts,
};
