import type { Feature } from '../Feature';

/** Saves what the list matches as a file. */
export const exportFeature: Feature = {
  loadListParts: async () => (await import('./listParts')).listParts,
};
