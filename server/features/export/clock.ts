import { wallClock } from '../../../core/conditions/time';

const QUARTER_HOUR = 900_000;
const KNOWN = 100_000;

/** Gives what a zone's clocks show at an instant. Asking `Intl` for each row would take longer than all the rest. */
export function clockIn(timeZone: string) {
  const offsets = new Map<number, number>();
  return (instant: string): number => {
    const time = Date.parse(instant);
    const start = Math.floor(time / QUARTER_HOUR) * QUARTER_HOUR;
    if (offsets.size > KNOWN) offsets.clear();
    const offset = offsets.get(start) ?? wallClock(new Date(start), timeZone).getTime() - start;
    offsets.set(start, offset);
    return time + offset;
  };
}
