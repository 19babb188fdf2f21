import Big from 'big.js';
import type { Routes } from '../../core/api';
import { valueAt } from '../../core/model/fields';
import { narrowed } from '../query/load';
import type { RouteContext } from '../runtime/defineRoute';
import { and, isIn, or, sql, type Sql } from '../sql/Sql';
import { FLOAT_DIGITS } from './aggregates';
import { computeFigures } from './figures';
import { Groups } from './groups';
import { matching } from './matching';
import { readableList } from './readable';
import { countOf, type FigureSql, totalSql } from './totalSql';

type Route = Routes['breakdown'];

const DEFAULT_GROUPS = 12;
const DEFAULT_PERIODS = 36;
/** With up to so many groups, Other is added up from them and needs no second pass over the rows. */
const ADDED_GROUPS = 2000;

type Found = { figures: (string | null)[] };

const figureOf = ({ figures: [value = null, rows] }: Found) => ({ value, rows: Number(rows) });

function addUp(groups: Found[], { kind }: FigureSql) {
  const all = groups.map(figureOf);
  const values = all.flatMap(({ value }) => value ?? []);
  const sum = values.reduce((so, value) => so.plus(value), new Big(0));
  return {
    value: values.length ? (kind === 'float' ? sum.prec(FLOAT_DIGITS) : sum).toFixed() : null,
    rows: all.reduce((so, { rows }) => so + rows, 0),
  };
}

/** One total, or the number of rows, for each group of the rows that the list matches. */
export async function breakDown(
  context: RouteContext,
  request: Route['request'],
): Promise<Route['response']> {
  const { query, model, access, plugin, ctx, requestParams } = context;
  const list = readableList(query.models, model, access);
  const subtotal = list.subtotals.find(({ key }) => key === request.by);
  const total = list.totals.find(({ id }) => id === request.total);
  if (!subtotal || (request.total !== undefined && !total))
    throw new plugin.errors.ValidationError(`${model.name} has no such breakdown for you.`);
  const { limit = subtotal.period ? DEFAULT_PERIODS : DEFAULT_GROUPS } = request;

  const matched = await matching(context);
  const groups = new Groups(context, subtotal);
  const open = () => {
    const from = matched.open();
    const figure = total ? totalSql(query, from.scope, total) : countOf([]);
    return { from: narrowed(from, ...matched.highlighted(from.scope)), figure };
  };

  const { from, figure } = open();
  const key = groups.key(from.scope);
  const known = groups.known(from.scope, key);
  const addsUp = ['sum', 'count'].includes(figure.fn) && !groups.listField.many && !known.length;
  const fetched = (addsUp ? Math.max(ADDED_GROUPS, limit) : limit) + 1;
  const found = await computeFigures(query, narrowed(from, ...known), [figure, countOf([])], {
    key,
    by: subtotal.period ? 'key' : 'figure',
    limit: fetched,
    long: groups.listField.field.type === 'biginteger',
  });
  const [kept, rest] = [found.slice(0, limit), found.slice(limit)];
  const locale = requestParams.locale ?? valueAt(ctx.request.query, ['plugins', 'i18n', 'locale']);
  const result = {
    groups: await groups.describe(
      kept.map((group) => ({ ...figureOf(group), key: groups.read(group.key) })),
      String(locale ?? ctx.request.query.locale),
    ),
    ...(rest.length > 0 && { hasMore: true as const }),
  };
  if (!rest.length && !known.length) return result;
  if (addsUp && found.length < fetched) return { ...result, other: addUp(rest, figure) };

  const keys = kept.flatMap((group) => (group.key === null ? [] : [groups.operand(group.key)]));
  const isShown = or([
    isIn(key, keys),
    ...(keys.length < kept.length ? [sql`${key} is null`] : []),
  ]);
  const others = narrowed(from, sql`case when ${and([...known, isShown])} then 1 else 0 end = 0`);
  // A row that is in several of the other groups counts once.
  const once = groups.listField.many && open();
  const ids = (): Sql => query.select(query.column(from.scope, 'id'), others);
  const [other] = once
    ? await computeFigures(
        query,
        narrowed(once.from, sql`${query.column(once.from.scope, 'id')} in (${ids()})`),
        [once.figure, countOf([])],
      )
    : await computeFigures(query, others, [figure, countOf([])]);
  return { ...result, other: other && figureOf(other).rows ? figureOf(other) : undefined };
}
