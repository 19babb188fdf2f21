import type { Feature } from '../Feature';
import { breakdown } from './breakdown';
import { footer } from './footer';

/** Figures over all the rows that a list matches. */
export const totals: Feature = { routes: [footer, breakdown] };
