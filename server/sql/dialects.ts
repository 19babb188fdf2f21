import type { Data } from '../../core/model/conditions';
import { isData } from '../../core/model/fields';
import { CALENDARS, type Calendar } from './calendars';
import { EMPTY, numeral, sql, type Sql, verbatim } from './Sql';
import { TEXT_TESTS, type TextTests } from './textTests';

/** How a number is stored, which decides how it stays exact. */
export type NumberKind = 'integer' | 'biginteger' | 'decimal' | 'float';

/** Where the three databases differ. */
export interface Dialect extends TextTests, Calendar {
  quote(identifier: string): string;
  rows(result: unknown): Data[];
  cancels: boolean;
  /** Whether a long read must be made in slices, because it would hold up every other request. */
  readsInSlices: boolean;
  /** How writers are kept apart. SQLite has one writer at a time, and so needs no locks. */
  locking: 'postgres' | 'innodb' | 'none';
  /** Ends a select that must hold its rows against other writers. */
  forUpdate: Sql;
  /** Added to that, passes over rows that another writer holds. Empty where the guard just waits. */
  skipLocked: Sql;
  isDeadlock(error: unknown): boolean;
  /** Ends a select that must see what others committed after this transaction first read. Only InnoDB needs it. */
  forShare: Sql;
  /** Ends a derived table whose columns must be worked out once per row. */
  fence: Sql;
  /** Whether a subquery that is run for each row is much slower than a lateral join, which it then has. */
  prefersJoins: boolean;
  /** A select that is planned for reading all its rows, although the query around it may stop early. */
  plannedInFull(select: Sql): Sql;
  /** That a value is not among the values of a long select, whose one column is named `item`. */
  notAmong(value: Sql, select: Sql): Sql;
  /** A column that is only tested against a list. SQLite would look up each item of the list, for every row. */
  unindexed(column: Sql): Sql;
  asText(value: Sql): Sql;
  asFloat(value: Sql): Sql;
  /** Text in Unicode, whatever the column's character set. */
  unicode(text: Sql): Sql;
  /** Sort keys that put the empty values last, in either direction. */
  emptyLast(key: Sql, descending: boolean): Sql[];
  /** Text that compares and orders byte by byte, whatever the column's collation. */
  bytes(text: Sql): Sql;
  /** Whether `=` can compare this text with a column of any character set, without failing. */
  comparesWithAnyColumn(text: string): boolean;
  /** Where `needle` starts in `text`, from 1; else 0. */
  position(text: Sql, needle: Sql): Sql;
  tail(text: Sql, needle: Sql): Sql;
  /** A stored number, with anything that is not one read as empty. */
  number(column: Sql, kind: NumberKind): Sql;
  /** A number that neither overflows nor drifts in arithmetic. */
  exact(value: Sql, kind: NumberKind): Sql;
  /** The dividend of a division that must not be an integer division. */
  dividend(value: Sql): Sql;
  round(value: Sql, digits: number): Sql;
  /** The whole number at or below a value, or at or above it. */
  whole(fn: 'floor' | 'ceil', value: Sql): Sql;
  /** A number in a form that reaches JavaScript with all its digits. */
  output(value: Sql, kind: NumberKind): Sql;
  /** Splits an exact sum into aggregates. Multiply each by its weight and add them up to get the sum. */
  sumParts(value: Sql, kind: NumberKind): SumPart[];
  /**
   * A quicker way to the same sum, which ordinary numbers allow. For others it fails with an overflow,
   * or a part is not a whole number, and then `sumParts` must be used. With `unrounded`, the value is
   * the result of arithmetic, and is rounded on the way as `round` would do it.
   */
  quickSumParts?(value: Sql, kind: NumberKind, unrounded: boolean): SumPart[];
}

export type SumPart = [aggregate: Sql, kind: NumberKind, weight: string];

const nullsLast: Dialect['emptyLast'] = (key, descending) => [
  sql`${key} ${verbatim(descending ? 'desc' : 'asc')} nulls last`,
];

const doubleQuoted = (identifier: string) => `"${identifier.replaceAll('"', '""')}"`;

const plainPlans = {
  prefersJoins: false,
  plannedInFull: (select) => select,
  notAmong: (value, select) => sql`${value} not in (${select})`,
} satisfies Partial<Dialect>;

/** PostgreSQL and MySQL have exact decimals, but Strapi has their drivers read those as floats. */
function withDecimals(asText: Dialect['asText']) {
  const output: Dialect['output'] = (value, kind) => (kind === 'float' ? value : asText(value));
  return {
    asText,
    output,
    cancels: true,
    readsInSlices: false,
    unindexed: (column) => column,
    whole: (fn, value) => sql`${verbatim(fn)}(${value})`,
    forUpdate: verbatim(' for update'),
    number: (column) => column,
    round: (value, digits) => sql`round(round(${value}, 12), ${numeral(digits)})`,
    sumParts: (value, kind) => [[sql`sum(${value})`, kind, '1']],
  } satisfies Partial<Dialect>;
}

const postgres: Dialect = {
  ...withDecimals((value) => sql`cast(${value} as text)`),
  ...TEXT_TESTS.postgres,
  ...CALENDARS.postgres,
  unicode: (text) => text,
  emptyLast: nullsLast,
  prefersJoins: true,
  plannedInFull: (select) => sql`with whole as materialized (${select}) select * from whole`,
  // Once its list outgrows work_mem, "not in" reads all of it again for each row.
  notAmong: (value, select) =>
    sql`not exists (select 1 from (${select}) listed where listed.item = ${value})`,
  quote: doubleQuoted,
  rows: (result) => (result as { rows: Data[] }).rows,
  locking: 'postgres',
  // A plain "for update" would also block the foreign keys of rows that link here.
  forUpdate: verbatim(' for no key update'),
  skipLocked: verbatim(' skip locked'),
  isDeadlock: (error) => isData(error) && error.code === '40P01',
  forShare: EMPTY,
  fence: verbatim(' offset 0'),
  asFloat: (value) => sql`cast(${value} as double precision)`,
  bytes: (text) => sql`(cast(${text} as text) collate "C")`,
  comparesWithAnyColumn: () => true,
  position: (text, needle) => sql`strpos(${text}, ${needle})`,
  tail: (text, needle) => sql`right(${text}, length(${needle}))`,
  exact: (value) => sql`cast(${value} as numeric)`,
  dividend: (value) => sql`(${value} * 1.00000000000000000000)`,
};

const mysql: Dialect = {
  ...withDecimals((value) => sql`cast(${value} as char)`),
  ...TEXT_TESTS.mysql,
  ...CALENDARS.mysql,
  unicode: (text) => sql`convert(${text} using utf8mb4)`,
  emptyLast: (key, descending) => (descending ? [sql`${key} desc`] : [sql`isnull(${key})`, key]),
  ...plainPlans,
  quote: (identifier) => `\`${identifier.replaceAll('`', '``')}\``,
  rows: (result) => (result as [Data[]])[0],
  locking: 'innodb',
  skipLocked: EMPTY,
  isDeadlock: (error) => isData(error) && error.code === 'ER_LOCK_DEADLOCK',
  forShare: verbatim(' lock in share mode'),
  fence: verbatim(' limit 18446744073709551615'),
  asFloat: (value) => sql`(${value} * 1e0)`,
  bytes: (text) => sql`cast(convert(${text} using utf8mb4) as binary)`,
  comparesWithAnyColumn: (text) => /^[ -~]*$/.test(text),
  position: (text, needle) => sql`instr(${text}, ${needle})`,
  tail: (text, needle) => sql`right(${text}, length(${needle}))`,
  exact: (value, kind) =>
    kind === 'decimal'
      ? value
      : sql`cast(${value} as decimal(45, ${numeral(kind === 'float' ? 15 : 0)}))`,
  dividend: (value) => sql`cast(${value} as decimal(65, 20))`,
};

const sqliteText: Dialect['asText'] = (value) => sql`cast(${value} as text)`;

/**
 * A value times a power of ten, as a whole number. The inner rounding takes off float error, so that 1.005
 * rounds as the decimal that it stands for. It scales by a power of two, which is exact, and much quicker
 * than asking SQLite for decimal places.
 */
const scaled = (value: Sql, digits: number) =>
  sql`round(round(${value} * ${numeral(10 ** digits * 2 ** 20)}.0) / 1048576.0)`;

/** SQLite keeps decimals as floats, fails a sum past 64 bits, and lets any column hold text. */
const sqlite: Dialect = {
  ...TEXT_TESTS.sqlite,
  ...CALENDARS.sqlite,
  unicode: (text) => text,
  emptyLast: nullsLast,
  ...plainPlans,
  quote: doubleQuoted,
  rows: (result) => result as Data[],
  cancels: false,
  readsInSlices: true,
  unindexed: (column) => sql`+${column}`,
  locking: 'none',
  forUpdate: EMPTY,
  skipLocked: EMPTY,
  isDeadlock: () => false,
  forShare: EMPTY,
  fence: verbatim(' limit -1 offset 0'),
  asText: sqliteText,
  asFloat: (value) => sql`(${value} * 1.0)`,
  bytes: (text) => text,
  comparesWithAnyColumn: () => true,
  position: (text, needle) => sql`instr(${text}, ${needle})`,
  tail: (text, needle) => sql`substr(${text}, length(${text}) - length(${needle}) + 1)`,
  number: (column, kind) =>
    kind === 'biginteger'
      ? sql`case when typeof(${column}) = 'integer' then ${column} end`
      : column,
  exact: (value) => value,
  dividend: (value) => sql`(${value} * 1.0)`,
  round: (value, digits) => sql`(${scaled(value, digits)} / ${numeral(10 ** digits)})`,
  whole: (fn, value) => sql`cast(${verbatim(fn)}(${value}) as integer)`,
  output: (value, kind) => (kind === 'biginteger' ? sqliteText(value) : value),
  sumParts(value, kind) {
    if (kind === 'float') return [[sql`sum(${value})`, 'float', '1']];
    if (kind === 'integer') return [[sql`sum(${value})`, 'biginteger', '1']];
    if (kind === 'biginteger') {
      return [
        [sql`sum(${value} >> 32)`, 'biginteger', '4294967296'],
        [sql`sum(${value} & 4294967295)`, 'biginteger', '1'],
      ];
    }
    const whole = sql`cast(${value} as integer)`;
    return [
      [sql`sum(${whole})`, 'biginteger', '1'],
      [sql`sum(round((${value} - ${whole}) * 1000000))`, 'float', '0.000001'],
    ];
  },
  quickSumParts(value, kind, unrounded) {
    if (kind !== 'decimal')
      return [[sql`sum(${value})`, kind === 'float' ? kind : 'biginteger', '1']];
    // Floats add whole numbers exactly up to 2^53.
    const sum = sql`sum(${unrounded ? scaled(value, 6) : sql`round(${value} * 1000000)`})`;
    const checked = sql`case when abs(${sum}) < 9e15 then cast(${sum} as integer) else ${sum} end`;
    return [[checked, 'biginteger', '0.000001']];
  },
};

export const DIALECTS = { postgres, mysql, sqlite };
