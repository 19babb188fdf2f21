import { addDays } from '../../core/conditions/periods';
import type { Period } from '../../core/model/models';
import type { Dialect } from '../sql/dialects';
import { sql, type Sql } from '../sql/Sql';

/** A number for the period of a day, which grows with time. A week starts on Monday. */
export function periodSql(dialect: Dialect, day: Sql, period: Period): Sql {
  const month = dialect.yearMonth(day);
  switch (period) {
    case 'day':
      return day;
    case 'week':
      // Day 0 was a Thursday. The half keeps the quotient clear of whole numbers.
      return dialect.whole('floor', sql`(${day} + 3.5) / 7`);
    case 'month':
      return month;
    case 'quarter':
      return sql`(${month} - (${month} % 100 - 1) % 3)`;
    case 'year':
      return dialect.whole('floor', sql`${month} / 100.0`);
  }
}

/** The name of such a period: "2030", "2030-Q2", "2030-04", or its first day. */
export function periodName(key: number, period: Period): string {
  if (period === 'day' || period === 'week')
    return addDays('1970-01-01', period === 'day' ? key : key * 7 - 3);
  const padded = (number: number, digits: number) => String(number).padStart(digits, '0');
  if (period === 'year') return padded(key, 4);
  const month = key % 100;
  return `${padded(Math.floor(key / 100), 4)}-${period === 'month' ? padded(month, 2) : `Q${(month + 2) / 3}`}`;
}
