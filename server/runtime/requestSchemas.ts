import { z } from 'zod';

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

function isTimeZone(timeZone: string) {
  try {
    return Boolean(new Intl.DateTimeFormat('en', { timeZone }));
  } catch {
    return false;
  }
}

const knownZones = new Set<string>();

export const timeZone = word.refine((name) => {
  if (knownZones.size < 1000 && !knownZones.has(name) && isTimeZone(name)) knownZones.add(name);
  return knownZones.has(name) || isTimeZone(name);
}, 'Expected a time zone such as "Europe/Paris"');

export const requestParams = z.object({
  timeZone: timeZone.default('UTC'),
  language: word.optional(),
  locale: word.optional(),
  status: z.enum(['draft', 'published']).optional(),
});
