import { fieldKey } from '../../../core/model/components';
import { findPicker, type Picker } from '../../../core/model/pickers';
import { narrowed } from '../../query/load';
import type { From } from '../../query/ScopedQuery';
import type { RouteContext } from '../../runtime/defineRoute';
import { sql } from '../../sql/Sql';
import { offered, offerOf, type OptionsRequest } from './offer';
import { pickerOf } from './requestedPicker';

/**
 * The rows at the end of a helper's path, from the options that its field has without it. The helpers
 * that depend on it do not count either, since a change clears them.
 */
export async function reachedByOptions(
  context: RouteContext,
  helper: Picker,
  request: OptionsRequest,
): Promise<From> {
  const { model, query } = context;
  const field = pickerOf(context, fieldKey(helper.componentPath, helper.narrows ?? ''));
  const followsHelper = (key: string | undefined): boolean =>
    key === helper.key ||
    Boolean(findPicker(model, key)?.parents.some((parent) => followsHelper(parent.picker)));
  const parents = field.parents.map(({ picker }, index) =>
    followsHelper(picker) ? [] : (request.fieldParents?.[index] ?? []),
  );
  const options = offered(await offerOf(context, field, { ...request, parents }));
  const hops = field.parents.find(({ picker }) => picker === helper.key)?.hops ?? [];
  return query.follow(options, hops);
}

/** The rows that hold the values which a filter offers: those that the list's type leads to, in its locale. */
export function reachedByList(
  { query, model, requestParams }: RouteContext,
  { filter = [] }: Picker,
): From {
  const { locale } = requestParams;
  const all = query.open(model);
  const inLocale =
    model.localized && locale ? [sql`${query.column(all.scope, 'locale')} = ${locale}`] : [];
  return query.follow(
    narrowed(all, ...query.editable(all.scope), ...inLocale),
    filter.slice(0, -1),
  );
}

/** The entries of a relation helper that leave its field some option. */
export async function usefulEntries(
  context: RouteContext,
  helper: Picker,
  request: OptionsRequest,
): Promise<From> {
  const { query } = context;
  const own = offered(await offerOf(context, helper, { parents: request.parents }));
  const reached = await reachedByOptions(context, helper, request);
  const isReached = sql`${query.ref(reached.scope)} = ${query.ref(own.scope)}`;
  return narrowed(own, query.exists(reached, [isReached]));
}
