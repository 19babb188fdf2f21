import { DAY, wallClock } from '../../core/conditions/time';
import { numeral, sql, type Sql } from '../sql/Sql';
import type { ScopedQuery } from './ScopedQuery';

/**
 * Databases share no way to convert between time zones, and may not know any. So the changes of a zone's
 * clocks are found here, and written into the query. Outside these years, the nearest offset is used.
 */
const [FIRST, LAST] = [Date.UTC(1900, 0), Date.UTC(2100, 0)];
const STEP = 14 * DAY;

/** From the stored second `since` on, the editor's clock is `ahead` seconds ahead of the stored one. */
interface Span {
  since: number;
  ahead: number;
}

function findSpans(timeZone: string, storesLocalTime: boolean): Span[] {
  const stored = (time: number) =>
    time - (storesLocalTime ? new Date(time).getTimezoneOffset() * 60_000 : 0);
  const spanAt = (time: number) => ({
    since: Math.round(stored(time) / 1000),
    ahead: Math.round((wallClock(new Date(time), timeZone).getTime() - stored(time)) / 1000),
  });
  const spans = [spanAt(FIRST)];
  const hasChanged = (time: number) => spanAt(time).ahead !== spans.at(-1)?.ahead;
  for (let before = FIRST; before < LAST;) {
    let after = before + STEP;
    if (hasChanged(after)) {
      while (after - before > 1000) {
        const middle = before + Math.floor((after - before) / 2000) * 1000;
        if (hasChanged(middle)) after = middle;
        else before = middle;
      }
      spans.push(spanAt(after));
    }
    before = after;
  }
  return spans;
}

/** Halves the spans at each step, so that a row takes about nine comparisons. */
function offsetSql(seconds: Sql, spans: Span[]): Sql {
  const half = spans.length >> 1;
  const { since = 0, ahead = 0 } = spans[half] ?? {};
  if (!half) return numeral(ahead);
  const [earlier, later] = [spans.slice(0, half), spans.slice(half)];
  return sql`case when ${seconds} < ${numeral(since)} then ${offsetSql(seconds, earlier)} else ${offsetSql(seconds, later)} end`;
}

const known = new Map<string, Span[]>();

/** The days from 1 January 1970 to a date, or to a datetime's day in the editor's zone. Give it a plain column. */
export function daySql(query: ScopedQuery, column: Sql, type: 'date' | 'datetime'): Sql {
  const { dialect, database, evalContext } = query;
  if (type === 'date') return dialect.dayNumber(column);
  const { timeZone } = new Intl.DateTimeFormat('en', {
    timeZone: evalContext.timeZone,
  }).resolvedOptions();
  const key = `${timeZone} ${database.storesLocalTime}`;
  const spans = known.get(key) ?? findSpans(timeZone, database.storesLocalTime);
  known.set(key, spans);
  const seconds = dialect.clockSeconds(column);
  return dialect.whole('floor', sql`(${seconds} + ${offsetSql(seconds, spans)}) / 86400`);
}
