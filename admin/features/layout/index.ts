import type { Feature } from '../Feature';
import { Layout } from './Layout';
import { preloadLiveParts } from './liveParts';
import { planEditLayout } from './planEditLayout';

/**
 * Lays a form out in sections, tabs or an accordion, hides and locks its fields, and shows their
 * errors, the computed values and the titles of items.
 */
export const layoutFeature: Feature = {
  preload: preloadLiveParts,
  planEditLayout,
  FormAnchor: Layout,
};
