import type { Entry, RequestParams } from '../../../core/api';
import { modelOf } from '../../../core/model/fields';
import type { Model } from '../../../core/model/models';
import type { Picker } from '../../../core/model/pickers';
import { defaultLocale } from '../../host/settings';
import { load, narrowed } from '../../query/load';
import type { ScopedQuery, From } from '../../query/ScopedQuery';
import { or, sql } from '../../sql/Sql';

/** The entries of a picker's target that the user may read, each in the one version that a link would get. */
export async function choosable(
  query: ScopedQuery,
  root: Model,
  picker: Picker,
  requestParams: RequestParams,
): Promise<From> {
  const target = modelOf(query.models, picker.target);
  const from = query.open(target);
  const { scope, where } = from;
  where.push(...query.editable(scope));
  if (!target.localized) return from;

  const locale = requestParams.locale ?? (await defaultLocale(query.host.strapi)) ?? '';
  const inLocale = (row: typeof scope) => sql`${query.column(row, 'locale')} = ${locale}`;
  if (root.localized) return narrowed(from, inLocale(scope));
  if (!query.host.versioned) return from;
  // An entry without locales can link to any locale. A target that lacks the wanted one is offered in its oldest.
  const other = query.open(target);
  const better = [
    sql`${query.ref(other.scope)} = ${query.ref(scope)}`,
    ...query.editable(other.scope),
    or([
      inLocale(other.scope),
      sql`${query.column(other.scope, 'id')} < ${query.column(scope, 'id')}`,
    ]),
  ];
  return narrowed(from, or([inLocale(scope), sql`not ${query.exists(other, better)}`]));
}

/** Adds what the form's conditions read of each entry. */
export async function withData(
  query: ScopedQuery,
  picker: Picker,
  entries: Entry[],
): Promise<Entry[]> {
  if (!picker.reads || !entries.length) return entries;
  const from = query.open(modelOf(query.models, picker.target));
  const rows = await load(
    query,
    narrowed(
      from,
      query.hasId(
        from.scope,
        entries.map(({ id }) => id),
      ),
    ),
    picker.reads,
  );
  const byId = new Map(rows.map((row) => [row.id, row]));
  return entries.map((entry) => ({ ...entry, data: byId.get(entry.id) ?? { id: entry.id } }));
}
