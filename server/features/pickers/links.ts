import { z } from 'zod';
import type { Entry } from '../../../core/api';
import { entriesOf } from '../../../core/model/fields';
import { itemsAt, rightsPath } from '../../../core/model/components';
import type { Picker } from '../../../core/model/pickers';
import { treeOf, treePath } from '../../../core/model/trees';
import { defineRoute } from '../../runtime/defineRoute';
import { word } from '../../runtime/requestSchemas';
import { withData } from './choosable';
import { EntryLabeler } from '../../query/EntryLabeler';
import { defaultLocale } from '../../host/settings';
import { load, narrowed } from '../../query/load';
import { and, sql } from '../../sql/Sql';
import { mayUse } from './requestedPicker';

/** The saved links of an entry, for each picker in its form. */
export const links = defineRoute('links', {
  body: z.object({ ref: word }),
  async answer(context, { ref }) {
    const { query, model, requestParams, plugin } = context;
    const from = query.open(model);
    const { scope, where } = from;
    where.push(query.hasRef(scope, [ref]));
    if (plugin.host.versioned) {
      const published = model.drafts && requestParams.status === 'published';
      where.push(
        ...(published
          ? [sql`${query.column(scope, 'publishedAt')} is not null`]
          : query.editable(scope)),
      );
      if (model.localized)
        where.push(
          sql`${query.column(scope, 'locale')} = ${requestParams.locale ?? (await defaultLocale(plugin.strapi)) ?? ''}`,
        );
    }
    const wanted = model.pickers.filter(
      (picker) => picker.inForm && !picker.narrows && mayUse(context, picker, ['read']),
    );
    const mayRead = ({ key, componentPath, field }: Picker) => {
      const allowed = and(query.mayReadPath(scope, rightsPath(componentPath, field)));
      return [`may read ${key}`, sql`case when ${allowed} then 1 else 0 end`] as const;
    };
    const [row] = await query.rows<string>(
      { id: query.column(scope, 'id'), ...Object.fromEntries(wanted.map(mayRead)) },
      from,
    );
    if (!row) throw new plugin.errors.NotFoundError();
    const pickers = wanted.filter(({ key }) => Number(row[`may read ${key}`]) === 1);

    // As in Strapi, a link shows even where its target may not be read; it then has no label.
    const unrestricted = query.ignoringRights();
    const all = unrestricted.open(model);
    const tree = treeOf(pickers.map((picker) => [...treePath(picker.componentPath), picker.field]));
    const [entry = {}] = await load(
      unrestricted,
      narrowed(all, unrestricted.hasId(all.scope, [row.id])),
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
        ? await withData(
            query,
            picker,
            await (await EntryLabeler.forPicker(query, picker)).name(rows),
          )
        : [];
      result[picker.key] = Object.fromEntries(
        items.map((item) => [item.id, named.splice(0, item.rows.length)]),
      );
    }
    return { links: result };
  },
});
