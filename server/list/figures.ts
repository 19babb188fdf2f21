import type { From, ScopedQuery } from '../query/ScopedQuery';
import { descending } from '../query/select';
import { staged } from '../query/staging';
import { EMPTY, join, sql, type Sql, verbatim } from '../sql/Sql';
import { AGGREGATES, EVERY_ROW, InexactSum, type Part } from './aggregates';
import type { FigureSql } from './totalSql';

export interface Grouping {
  key: Sql;
  /** Keeps the groups whose first figure is greatest, or else those whose key is. */
  by: 'figure' | 'key';
  limit: number;
  /** Whether the key is a big integer, which must reach JavaScript as text. */
  long?: boolean;
}

const KEY = verbatim('group_key');
const valueName = (index: number) => verbatim(`value${index}`);
const partName = (index: number) => verbatim(`part${index}`);

const isUnrounded = ({ dialect }: ScopedQuery, { unrounded }: FigureSql, quick: boolean) =>
  Boolean(quick && unrounded && dialect.quickSumParts);

/** Says how each figure is worked out, and which window functions that needs. */
function plan(query: ScopedQuery, wanted: FigureSql[], grouped: boolean, quick: boolean) {
  const windows: Sql[] = [];
  const window = (call: Sql, order?: Sql) => {
    const alias = verbatim(`window${windows.length}`);
    const partition = grouped ? sql`partition by ${KEY}` : EMPTY;
    windows.push(
      sql`${call} over (${partition}${order ? sql` order by ${order}` : EMPTY}) as ${alias}`,
    );
    return alias;
  };
  const reductions = wanted.map((each, index) => {
    const value = each.value === EVERY_ROW ? EVERY_ROW : valueName(index);
    return AGGREGATES[each.fn]({
      ...each,
      dialect: query.dialect,
      value,
      quick,
      isUnrounded: isUnrounded(query, each, quick),
      window,
    });
  });
  return { windows, reductions, parts: reductions.flatMap(({ parts }) => parts) };
}

async function attempt(
  query: ScopedQuery,
  from: From,
  wanted: FigureSql[],
  grouping: Grouping | undefined,
  quick: boolean,
) {
  const { dialect } = query;
  const { windows, reductions, parts } = plan(query, wanted, Boolean(grouping), quick);
  const groupBy = grouping && KEY;
  const keys = grouping ? [KEY] : [];

  // The inner select works out each value once per row, and names it for the aggregates.
  const values = [
    ...wanted.map((each, index) => {
      const value = isUnrounded(query, each, quick) ? each.unrounded : undefined;
      return sql`${value ?? each.value} as ${valueName(index)}`;
    }),
    ...(grouping ? [sql`${grouping.key} as ${KEY}`] : []),
  ];
  // Otherwise a database would run a value's subquery again for each part that mentions it.
  const materialized =
    wanted.some(({ fn, value }) => fn !== 'count' && value.hasSelect) || grouping?.key.hasSelect;
  const rows = query.select(join(values), from, { materialized });

  // Where it can be, each slice is reduced by itself, so that no row is copied.
  const merges = dialect.readsInSlices && !windows.length && parts.every(({ merge }) => merge);
  const named = parts.map(({ aggregate }, index) => sql`${aggregate} as ${partName(index)}`);
  const first = merges
    ? query.select(join([...named, ...keys]), query.derived(rows), { groupBy })
    : rows;
  const { table, stage } = staged(query, from.scope.model, first);
  const source = windows.length
    ? query.derived(
        query.select(join([...wanted.map((_, at) => valueName(at)), ...keys, ...windows]), table),
      )
    : table;
  const result = (part: Part) =>
    merges ? sql`${verbatim(part.merge ?? '')}(${partName(parts.indexOf(part))})` : part.aggregate;

  const columns = parts.map((part) =>
    part.kind ? dialect.output(result(part), part.kind) : result(part),
  );
  const leading = reductions[0]?.parts.map(result) ?? [];
  const rank =
    grouping?.by === 'figure' ? (reductions[0]?.rank?.(leading) ?? leading[0] ?? KEY) : KEY;
  const groups = await query.rows<string>(
    {
      ...Object.fromEntries(columns.entries()),
      ...(grouping && { key: grouping.long ? dialect.asText(KEY) : KEY }),
    },
    source,
    {
      stage,
      ...(grouping && {
        groupBy,
        orderBy: [sql`case when ${rank} is null then 1 else 0 end`, descending(rank), KEY],
        limit: grouping.limit,
      }),
    },
  );
  return groups.map((group) => ({
    key: group.key,
    figures: reductions.map((each) =>
      each.finish(each.parts.map((part) => group[parts.indexOf(part)])),
    ),
  }));
}

/** Works out any number of figures in one pass over the rows, or in two if a quick sum will not do. */
export const computeFigures = (
  query: ScopedQuery,
  from: From,
  wanted: FigureSql[],
  grouping?: Grouping,
) =>
  attempt(query, from, wanted, grouping, true).catch((error: unknown) => {
    const overflows = query.dialect.quickSumParts && /integer overflow/.test(String(error));
    if (!(error instanceof InexactSum) && !overflows) throw error;
    return attempt(query, from, wanted, grouping, false);
  });
