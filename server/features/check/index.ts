import type { Feature } from '../Feature';
import { createChecker } from './createChecker';

/** The service behind the `check` command. */
export const check: Feature = { services: { check: createChecker } };
