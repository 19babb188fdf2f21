import Big from 'big.js';
import { canonical, toBig } from '../../../core/conditions/canonical';
import type { ValueType } from '../../../core/model/conditions';
import type { Aggregate } from '../../../core/schema/basics';
import type { Dialect, NumberKind } from '../../sql/dialects';
import { sql, type Sql } from '../../sql/Sql';

export interface Column {
  dialect: Dialect;
  value: Sql;
  type: ValueType;
  kind: NumberKind;
  /** Adds a column that is worked out over the row's whole group, and returns its name. */
  window(call: Sql, order?: Sql): Sql;
}

/** How one `fn` is worked out: the database reduces the rows to a few parts, and `finish` combines those. */
export interface Reduction {
  parts: Sql[];
  /** An approximation of the figure that the database can order groups by. */
  rank: Sql;
  finish(parts: unknown[]): string | null;
}

/** Floats differ in their last digits with the order in which a database adds them. */
const FLOAT_DIGITS = 12;
const MEAN_PLACES = 10;

function sum({ dialect, value, kind }: Column): Reduction {
  const parts = dialect.sumParts(value, kind);
  return {
    parts: parts.map(([part]) => part),
    rank: sql`sum(${dialect.asFloat(value)})`,
    finish(values) {
      if (toBig(values[0]) === null) return null;
      const total = parts.reduce(
        (so, [, weight], index) => so.plus(toBig(values[index])?.times(weight) ?? 0),
        new Big(0),
      );
      return (kind === 'float' ? total.prec(FLOAT_DIGITS) : total).toFixed();
    },
  };
}

function avg(column: Column): Reduction {
  const total = sum(column);
  return {
    parts: [sql`count(${column.value})`, ...total.parts],
    rank: sql`avg(${column.dialect.asFloat(column.value)})`,
    finish: ([count, ...parts]) =>
      toBig(total.finish(parts))?.div(String(count)).round(MEAN_PLACES).toFixed() ?? null,
  };
}

const extreme =
  (fn: Sql) =>
  ({ dialect, value, type, kind }: Column): Reduction => {
    const found = sql`${fn}(${value})`;
    return {
      parts: [type === 'number' ? dialect.output(found, kind) : found],
      rank: found,
      finish: ([part]) => canonical(part, type),
    };
  };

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
    parts: [variance],
    rank: variance,
    finish: ([part]) =>
      part === null ? null : new Big(Math.sqrt(Math.max(Number(part), 0))).prec(9).toFixed(),
  };
}

const counting =
  (count: (column: Column) => Sql) =>
  (column: Column): Reduction => {
    const part = count(column);
    return { parts: [part], rank: part, finish: ([found]) => String(found ?? 0) };
  };

export const AGGREGATES: Record<Aggregate, (column: Column) => Reduction> = {
  sum,
  avg,
  min: extreme(sql`min`),
  max: extreme(sql`max`),
  median,
  stddev,
  // For `empty` and `checked`, the value is already 1 on the rows that count, and empty on the others.
  count: counting(({ value }) => sql`count(${value})`),
  empty: counting(({ value }) => sql`count(${value})`),
  checked: counting(({ value }) => sql`count(${value})`),
  distinct: counting(({ value }) => sql`count(distinct ${value})`),
};
