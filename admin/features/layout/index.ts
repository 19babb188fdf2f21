import type { Feature } from '../Feature';
import { Layout } from './Layout';
import { planEditLayout } from './planEditLayout';

/**
 * Lays a form out in sections, tabs or an accordion, hides and locks its fields, and shows their
 * errors.
 */
export const layoutFeature: Feature = { planEditLayout, FormAnchor: Layout };
