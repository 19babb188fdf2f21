import type { EvalContext, TimeUnit } from '../model/conditions';

const HOUR = 3_600_000;
export const DAY = 24 * HOUR;
const clocks = new Map<string, Intl.DateTimeFormat>();

/** What the clocks of a zone show at an instant, as if that were UTC. */
export function wallClock(instant: Date, timeZone: string): Date {
  const clock =
    clocks.get(timeZone) ??
    new Intl.DateTimeFormat('en-US', {
      timeZone,
      hourCycle: 'h23',
      year: 'numeric',
      month: 'numeric',
      day: 'numeric',
      hour: 'numeric',
      minute: 'numeric',
      second: 'numeric',
    });
  if (clocks.size < 1000) clocks.set(timeZone, clock);
  const [month = 1, day, year = 0, hour, minute, second] = clock
    .format(instant)
    .split(/\D+/)
    .map(Number);
  return new Date(
    Date.UTC(year, month - 1, day, hour, minute, second, instant.getUTCMilliseconds()),
  );
}

/** The first instant at which a zone's clocks show this time or, where they skip it, a later one. */
export function instantOf(wall: Date, timeZone: string): Date {
  const candidates = [-24, 24].map((hours) => {
    const near = new Date(wall.getTime() + hours * HOUR);
    return wall.getTime() - (wallClock(near, timeZone).getTime() - near.getTime());
  });
  const reached = candidates.filter((time) => wallClock(new Date(time), timeZone) >= wall);
  return new Date(Math.min(...(reached.length ? reached : candidates)));
}

/** Moves a UTC time. A month later than 31 January is the last day of February. */
export function shift(date: Date, amount: number, unit: TimeUnit): Date {
  const hours = { h: 1, d: 24, w: 168, M: 0, y: 0 }[unit];
  if (hours) return new Date(date.getTime() + amount * hours * HOUR);
  const moved = new Date(date);
  moved.setUTCMonth(date.getUTCMonth() + amount * (unit === 'y' ? 12 : 1));
  if (moved.getUTCDate() !== date.getUTCDate()) moved.setUTCDate(0);
  return moved;
}

export const dayOf = (date: Date) => date.toISOString().slice(0, 10);

/** The days from 1 January 1970 to a date, or to the day on which a datetime falls in a zone. */
export function dayNumber(value: string, type: 'date' | 'datetime', timeZone: string): number {
  const given = new Date(value);
  const wall = type === 'date' || isNaN(given.getTime()) ? given : wallClock(given, timeZone);
  return Math.floor(wall.getTime() / DAY);
}

export function isTimeZone(timeZone: unknown): timeZone is string {
  try {
    return typeof timeZone === 'string' && Boolean(new Intl.DateTimeFormat('en', { timeZone }));
  } catch {
    return false;
  }
}

/** What `$now` means for a field of this type: an instant, or the day in the editor's zone. */
export function nowFor(
  type: string,
  { now, timeZone }: EvalContext,
  amount = 0,
  unit: TimeUnit = 'd',
): string {
  if (type !== 'date') return shift(now, amount, unit).toISOString();
  return dayOf(shift(wallClock(now, timeZone), amount, unit));
}
