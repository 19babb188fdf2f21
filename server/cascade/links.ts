import type { Entry } from '../../core/api';
import { entriesOf } from '../../core/model/fields';
import { itemsAt, rightsPath } from '../../core/model/components';
import { treeOf, treePath } from '../../core/model/trees';
import type { Route } from '../admin/Call';
import { withData } from '../entries/choosable';
import { Namer } from '../entries/Namer';
import { defaultLocale } from '../host/settings';
import { load, narrowed } from '../sql/load';
import { numbered } from '../sql/Reader';
import { and, sql } from '../sql/Sql';
import { mayUse } from './pickers';

export const links: Route<'links'> = async (call, { ref }) => {
  const { reader, model, requestParams, plugin } = call;
  const source = reader.open(model);
  const { scope, tests } = source;
  tests.push(reader.hasRef(scope, [ref]));
  if (plugin.host.versioned) {
    const published = model.drafts && requestParams.status === 'published';
    tests.push(
      ...(published
        ? [sql`${reader.column(scope, 'publishedAt')} is not null`]
        : reader.editable(scope)),
    );
    if (model.localized)
      tests.push(
        sql`${reader.column(scope, 'locale')} = ${requestParams.locale ?? (await defaultLocale(plugin.strapi)) ?? ''}`,
      );
  }
  const wanted = model.pickers.filter(
    (picker) => picker.inForm && !picker.narrows && mayUse(call, picker, ['read']),
  );
  const readable = wanted.map(
    ({ componentPath, field }) =>
      sql`case when ${and(reader.mayReadPath(scope, rightsPath(componentPath, field)))} then 1 else 0 end`,
  );
  const [row] = await reader.run(
    reader.select(numbered([reader.column(scope, 'id'), ...readable]), source),
  );
  if (!row) throw new plugin.errors.NotFoundError();
  const pickers = wanted.filter((_, index) => Number(row[`c${index + 1}`]) === 1);

  // As in Strapi, a link shows even where its target may not be read; it then has no label.
  const unrestricted = reader.with({ access: undefined });
  const all = unrestricted.open(model);
  const tree = treeOf(pickers.map((picker) => [...treePath(picker.componentPath), picker.field]));
  const [entry = {}] = await load(
    unrestricted,
    narrowed(all, unrestricted.hasId(all.scope, [row.c0])),
    tree,
  );
  const result: Record<string, Record<string, Entry[]>> = {};
  for (const picker of pickers) {
    const items = itemsAt(entry, picker.componentPath).map(({ data }) => ({
      id: picker.componentPath.length ? String(data.id) : '',
      rows: entriesOf(data[picker.field]),
    }));
    const rows = items.flatMap((item) => item.rows);
    const named = rows.length
      ? await withData(reader, picker, await (await Namer.forPicker(reader, picker)).name(rows))
      : [];
    result[picker.key] = Object.fromEntries(
      items.map((item) => [item.id, named.splice(0, item.rows.length)]),
    );
  }
  return { links: result };
};
