import { z } from 'zod';
import { isTimeZone } from '../../core/conditions/time';

/** Requests past these limits get a 400 before any query runs. */
export const QUERY_LIMITS = { depth: 16, nodes: 1000 };
export const MAX_ITEMS = 5000;
const MAX_ROWS = 1000;

export const word = z
  .string()
  .max(500)
  .regex(/^[^\0]*$/, 'Expected text');
export const refList = z.array(word).max(MAX_ITEMS);
export const parentValues = z
  .array(z.array(z.union([word, z.number(), z.boolean()])).max(MAX_ITEMS))
  .max(20);
export const rowIds = z.array(z.int().positive()).max(MAX_ROWS);

const knownZones = new Set<string>();

/** A browser may have a zone that this server's Node does not know yet. UTC then takes its place. */
export const timeZone = z
  .string()
  .transform((name) => {
    if (knownZones.has(name)) return name;
    if (!isTimeZone(name)) return 'UTC';
    if (knownZones.size < 1000) knownZones.add(name);
    return name;
  })
  .catch('UTC');

export const requestParams = z.object({
  timeZone: timeZone.default('UTC'),
  language: word.optional(),
  locale: word.optional(),
  status: z.enum(['draft', 'published']).optional(),
});
