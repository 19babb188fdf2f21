import type { EvalContext } from '../model/conditions';
import type { Period } from '../model/models';
import { dayOf, instantOf, nowFor, shift } from './time';

/** The first and the last day of a span, as YYYY-MM-DD. Without one, that end is open. */
export interface Days {
  from?: string;
  to?: string;
}

const LENGTHS = {
  day: [1, 'd'],
  week: [1, 'w'],
  month: [1, 'M'],
  quarter: [3, 'M'],
  year: [1, 'y'],
} as const;

export const isDay = (text: string) =>
  /^[1-9]\d{3}-\d\d-\d\d$/.test(text) && Boolean(new Date(text).toJSON()?.startsWith(text));

export const addDays = (day: string, count: number) => dayOf(shift(new Date(day), count, 'd'));

/** The days of a period that is named as "2030", "2030-Q2", "2030-04", or by its first day. */
export function daysOf(name: string, period: Period): Required<Days> {
  const start = name.replace(/Q(\d)/, (_, quarter) => `${quarter * 3 - 2}`.padStart(2, '0'));
  const from = start + '0000-01-01'.slice(start.length);
  const [amount, unit] = LENGTHS[period];
  return { from, to: dayOf(shift(shift(new Date(from), amount, unit), -1, 'd')) };
}

/** Where a span of days starts, and where the time after it does: at a day, or at an instant in a zone. */
export function boundsOf({ from, to }: Days, type: 'date' | 'datetime', timeZone: string) {
  const start = (day: string) =>
    type === 'date' ? day : instantOf(new Date(day), timeZone).toISOString();
  // No day comes after the last one that has a year of four digits.
  return {
    from: from && start(from),
    until: to && to < '9999-12-31' ? start(addDays(to, 1)) : undefined,
  };
}

const lastDays = (count: number) => (today: string) => ({
  from: addDays(today, 1 - count),
  to: today,
});
const monthOf = (day: string) => daysOf(day.slice(0, 7), 'month');
const yearOf = (day: string) => daysOf(day.slice(0, 4), 'year');

/** The spans that a date filter offers by name. They move with the calendar. */
export const PRESETS = {
  today: lastDays(1),
  yesterday: (today) => lastDays(1)(addDays(today, -1)),
  'last-7-days': lastDays(7),
  'last-30-days': lastDays(30),
  'this-month': monthOf,
  'last-month': (today) => monthOf(addDays(monthOf(today).from, -1)),
  'this-year': yearOf,
  'last-year': (today) => yearOf(addDays(yearOf(today).from, -1)),
} satisfies Record<string, (today: string) => Days>;

export type Preset = keyof typeof PRESETS;

export const presetDays = (preset: Preset, evalContext: EvalContext): Days =>
  PRESETS[preset](nowFor('date', evalContext));
