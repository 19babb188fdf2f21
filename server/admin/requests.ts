import { z } from 'zod';
import type { Routes } from '../../core/api';

/** Requests past these limits get a 400 before any query runs. */
export const QUERY_LIMITS = { depth: 16, nodes: 1000 };
const MAX_ITEMS = 5000;
const MAX_ROWS = 1000;

const word = z
  .string()
  .max(500)
  .regex(/^[^\0]*$/, 'Expected text');
const refs = z.array(word).max(MAX_ITEMS);
const parents = z.array(z.array(z.union([word, z.number(), z.boolean()])).max(MAX_ITEMS)).max(20);
const ids = z.array(z.int().positive()).max(MAX_ROWS);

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
  locale: word.optional(),
  status: z.enum(['draft', 'published']).optional(),
});

export const REQUESTS: { [Name in keyof Routes]: z.ZodType<Routes[Name]['request']> } = {
  options: z.object({
    picker: word,
    parents,
    search: word.optional(),
    page: z.int().min(1).max(1e6).optional(),
    forFilter: z.boolean().optional(),
  }),
  entries: z.object({ picker: word, refs }),
  links: z.object({ ref: word }),
  misfits: z.object({
    checks: z
      .array(z.object({ picker: word, parents, refs }))
      .refine(
        (checks) => checks.flatMap((check) => check.refs).length <= MAX_ITEMS,
        `At most ${MAX_ITEMS} refs`,
      ),
  }),
  ancestors: z.object({ picker: word, refs }),
  values: z.object({ source: word, language: word }),
  rows: z.object({ ids }),
  totals: z.object({ ids: ids.optional() }),
  breakdown: z.object({ by: word, total: z.int().optional() }),
};
