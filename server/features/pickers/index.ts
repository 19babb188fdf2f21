import { cascadeReads } from '../../../core/validation/reads';
import type { Feature } from '../Feature';
import { ancestors } from './ancestors';
import { cascadeViolations } from './cascadeViolations';
import { filled } from './filled';
import { links } from './links';
import { misfits } from './misfits';
import { entries, options } from './options';

/** What cascading pickers offer, and the guard against wrong pairs. */
export const pickers: Feature = {
  routes: [filled, options, entries, links, misfits, ancestors],
  guard: { reads: (model) => model.pickers.flatMap(cascadeReads), judge: cascadeViolations },
};
