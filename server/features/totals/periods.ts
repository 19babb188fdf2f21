import type { Subtotal } from '../../../core/model/models';
import { dayOf, instantOf, shift } from '../../../core/conditions/time';
import type { ScopedQuery, From } from '../../query/ScopedQuery';
import { descending } from '../../query/select';
import { join, numeral, sql, type Sql } from '../../sql/Sql';

type Period = NonNullable<Subtotal['period']>;

const LENGTHS = { day: 10, month: 7, year: 4 };
const UNITS = { day: 'd', month: 'M', year: 'y' } as const;

const firstDay = (period: string) => new Date(period + '0000-01-01'.slice(period.length));

/** Where a period such as "2030-01" starts and ends: days for a date, instants in the editor's zone for a datetime. */
export function boundsOf(
  name: string,
  period: Period,
  type: 'date' | 'datetime',
  timeZone: string,
) {
  const start = firstDay(name);
  const [from = '', until = ''] = [start, shift(start, 1, UNITS[period])].map((wall) =>
    type === 'date' ? dayOf(wall) : instantOf(wall, timeZone).toISOString(),
  );
  return { from, until };
}

/**
 * The name of each row's period, for at least the latest `count` periods; an earlier row's is "".
 * Databases share no way to convert zones, so the periods' bounds are worked out here and compared there.
 */
export async function periodKey(
  query: ScopedQuery,
  from: () => From,
  value: Sql,
  period: Period,
  type: 'date' | 'datetime',
  count: number,
): Promise<Sql> {
  const stored = sql`substr(${query.dialect.day(value, type)}, 1, ${numeral(LENGTHS[period])})`;
  if (type === 'date') return stored;

  // A stored day can be the day before or after in the editor's zone, so each period's neighbours are named too.
  const day = query.select(sql`${stored} as stored_period`, from(), {
    where: [sql`${stored} is not null`],
  });
  const found = await query.rows({ name: sql`stored_period` }, query.derived(day), {
    distinct: true,
    orderBy: [descending(sql`stored_period`)],
    limit: 2 * count + 2,
  });
  const near = found.flatMap(({ name }) =>
    [-1, 0, 1].map((step) =>
      dayOf(shift(firstDay(String(name)), step, UNITS[period])).slice(0, LENGTHS[period]),
    ),
  );
  const names = [...new Set(near)].sort().reverse();
  if (!names.length) return stored;
  const cases = names.map(
    (name) =>
      sql`when ${value} >= ${new Date(boundsOf(name, period, type, query.evalContext.timeZone).from)} then ${name}`,
  );
  return sql`case ${join(cases, ' ')} when ${value} is not null then '' end`;
}
