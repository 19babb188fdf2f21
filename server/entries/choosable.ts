import type { Entry, RequestParams } from '../../core/api';
import { modelOf } from '../../core/model/fields';
import type { Model } from '../../core/model/models';
import type { Picker } from '../../core/model/pickers';
import { defaultLocale } from '../host/settings';
import { load, narrowed } from '../sql/load';
import type { Reader, Source } from '../sql/Reader';
import { or, sql, verbatim } from '../sql/Sql';

/** The entries of a picker's target that the user may read, each in the one version that a link would get. */
export async function choosable(
  reader: Reader,
  root: Model,
  picker: Picker,
  requestParams: RequestParams,
): Promise<Source> {
  const target = modelOf(reader.models, picker.target);
  const source = reader.open(target);
  const { scope, tests } = source;
  tests.push(...reader.editable(scope));
  if (!target.localized) return source;

  const locale = requestParams.locale ?? (await defaultLocale(reader.host.strapi)) ?? '';
  const inLocale = (row: typeof scope) => sql`${reader.column(row, 'locale')} = ${locale}`;
  if (root.localized) return narrowed(source, inLocale(scope));
  if (!reader.host.versioned) return source;
  // An entry without locales can link to any; one that is missing in this locale is offered in its first.
  const other = reader.open(target);
  const better = [
    sql`${reader.ref(other.scope)} = ${reader.ref(scope)}`,
    ...reader.editable(other.scope),
    or([
      inLocale(other.scope),
      sql`${reader.column(other.scope, 'id')} < ${reader.column(scope, 'id')}`,
    ]),
  ];
  return narrowed(
    source,
    or([inLocale(scope), sql`not exists (${reader.select(verbatim('1'), other, better)})`]),
  );
}

/** Adds what the form's conditions read of each entry. */
export async function withData(reader: Reader, picker: Picker, entries: Entry[]): Promise<Entry[]> {
  if (!picker.reads || !entries.length) return entries;
  const source = reader.open(modelOf(reader.models, picker.target));
  const rows = await load(
    reader,
    narrowed(
      source,
      reader.hasId(
        source.scope,
        entries.map(({ id }) => id),
      ),
    ),
    picker.reads,
  );
  const byId = new Map(rows.map((row) => [row.id, row]));
  return entries.map((entry) => ({ ...entry, data: byId.get(entry.id) ?? { id: entry.id } }));
}
