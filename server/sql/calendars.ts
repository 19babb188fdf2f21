import { sql, type Sql } from './Sql';

/** Arithmetic on dates, in whole numbers that are the same on each database. */
export interface Calendar {
  /** The days from 1 January 1970 to a stored date. */
  dayNumber(date: Sql): Sql;
  /** The seconds from the start of 1970 to what a stored datetime reads, whatever its zone. */
  clockSeconds(datetime: Sql): Sql;
  /** The year and month of a day number, as in 203004. */
  yearMonth(dayNumber: Sql): Sql;
}

export const CALENDARS = {
  postgres: {
    dayNumber: (date) => sql`(${date} - date '1970-01-01')`,
    clockSeconds: (datetime) => sql`date_part('epoch', ${datetime})`,
    yearMonth: (day) =>
      sql`cast(to_char(cast(date '1970-01-01' + cast(${day} as integer) as timestamp), 'YYYYMM') as integer)`,
  },
  mysql: {
    dayNumber: (date) => sql`datediff(${date}, '1970-01-01')`,
    clockSeconds: (datetime) => sql`(timestampdiff(microsecond, '1970-01-01', ${datetime}) / 1e6)`,
    yearMonth: (day) => sql`extract(year_month from date_add('1970-01-01', interval ${day} day))`,
  },
  sqlite: {
    dayNumber: (date) => sql`cast(round(julianday(${date}) - 2440587.5) as integer)`,
    clockSeconds: (datetime) => sql`(${datetime} / 1000.0)`,
    yearMonth: (day) => sql`cast(strftime('%Y%m', ${day} * 86400, 'unixepoch') as integer)`,
  },
} satisfies Record<string, Calendar>;
