import Big from 'big.js';
import { canonical, toBig } from '../../core/conditions/canonical';
import type { ValueType } from '../../core/model/conditions';
import type { Aggregate } from '../../core/schema/basics';
import type { Dialect, NumberKind } from '../sql/dialects';
import { EMPTY, join, numeral, sql, type Sql, verbatim } from '../sql/Sql';

export interface Column {
  dialect: Dialect;
  value: Sql;
  type: ValueType;
  kind: NumberKind;
  /** Whether to try the dialect's quick sum. */
  quick: boolean;
  /** Whether the value is left for the quick sum to round. */
  isUnrounded: boolean;
  /** Adds a column that is worked out over the row's whole group, and returns its name. */
  window(call: Sql, order?: Sql): Sql;
}

export interface Part {
  aggregate: Sql;
  /** Set for a number that must reach JavaScript with all its digits. */
  kind?: NumberKind;
  /** The aggregate that combines this part's results for several slices of the rows, if there is one. */
  merge?: 'sum' | 'min' | 'max';
}

/** How one `fn` is worked out: the database reduces the rows to a few parts, and `finish` combines those. */
export interface Reduction {
  parts: Part[];
  /** An approximation of the figure that the database can order groups by. By default, the first part. */
  rank?(parts: Sql[]): Sql;
  finish(parts: unknown[]): string | null;
}

/** Is thrown if a quick sum cannot be trusted. */
export class InexactSum extends Error {}

/** Floats differ in their last digits with the order in which a database adds them. */
export const FLOAT_DIGITS = 12;
const MEAN_PLACES = 10;

function sum({ dialect, value, kind, quick, isUnrounded }: Column): Required<Reduction> {
  const quickParts = quick ? dialect.quickSumParts?.(value, kind, isUnrounded) : undefined;
  const parts = quickParts ?? dialect.sumParts(value, kind);
  const weightOf = (index: number) => parts[index]?.[2] ?? '1';
  return {
    parts: parts.map(([aggregate, kind]) => ({ aggregate, kind, merge: 'sum' })),
    rank: (found) =>
      sql`(${join(
        found.map((part, index) => sql`${dialect.asFloat(part)} * ${numeral(weightOf(index))}`),
        ' + ',
      )})`,
    finish(values) {
      if (values[0] === null || values[0] === undefined) return null;
      if (quickParts && kind !== 'float' && !/^-?\d+$/.test(String(values[0])))
        throw new InexactSum();
      if (toBig(values[0]) === null) return null;
      const total = values.reduce<Big>(
        (so, part, index) => so.plus(toBig(part)?.times(weightOf(index)) ?? 0),
        new Big(0),
      );
      return (kind === 'float' ? total.prec(FLOAT_DIGITS) : total).toFixed();
    },
  };
}

function avg(column: Column): Reduction {
  const total = sum(column);
  return {
    parts: [{ aggregate: sql`count(${column.value})`, merge: 'sum' }, ...total.parts],
    rank: ([count = EMPTY, ...parts]) => sql`${total.rank(parts)} / nullif(${count}, 0)`,
    finish: ([count, ...parts]) =>
      toBig(total.finish(parts))?.div(String(count)).round(MEAN_PLACES).toFixed() ?? null,
  };
}

const extreme =
  (merge: 'min' | 'max') =>
  ({ value, type, kind }: Column): Reduction => ({
    parts: [
      {
        aggregate: sql`${verbatim(merge)}(${value})`,
        kind: type === 'number' ? kind : undefined,
        merge,
      },
    ],
    finish: ([part]) => canonical(part, type),
  });

/** The mean of the one or two values in the middle. */
function median(column: Column): Reduction {
  const { value, window } = column;
  const position = window(
    sql`row_number()`,
    sql`case when ${value} is null then 1 else 0 end, ${value}`,
  );
  const count = window(sql`count(${value})`);
  return avg({
    ...column,
    value: sql`case when ${position} * 2 between ${count} and ${count} + 2 then ${value} end`,
  });
}

/** The sample deviation. Measuring from the least value keeps large numbers from swamping their spread. */
function stddev({ dialect, value, kind, window }: Column): Reduction {
  const offset = dialect.asFloat(
    sql`(${dialect.exact(value, kind)} - ${dialect.exact(window(sql`min(${value})`), kind)})`,
  );
  const variance = sql`(sum(${offset} * ${offset}) - sum(${offset}) * sum(${offset}) / nullif(count(${value}), 0)) / nullif(count(${value}) - 1, 0)`;
  return {
    parts: [{ aggregate: variance }],
    finish: ([part]) =>
      part === null ? null : new Big(Math.sqrt(Math.max(Number(part), 0))).prec(9).toFixed(),
  };
}

const counting = (part: Part): Reduction => ({
  parts: [part],
  finish: ([found]) => String(found ?? 0),
});

/** Counting every row is quicker than counting a value that every row has. */
const count = ({ value }: Column) =>
  counting({ aggregate: value === EVERY_ROW ? sql`count(*)` : sql`count(${value})`, merge: 'sum' });

export const EVERY_ROW = verbatim('1');

export const AGGREGATES: Record<Aggregate, (column: Column) => Reduction> = {
  sum,
  avg,
  min: extreme('min'),
  max: extreme('max'),
  median,
  stddev,
  // For `empty` and `checked`, the value is already 1 on the rows that count, and empty on the others.
  count,
  empty: count,
  checked: count,
  distinct: ({ value }) => counting({ aggregate: sql`count(distinct ${value})` }),
};
