import { HIGHLIGHT_PARAM } from '../../../core/api';
import { getOwn } from '../../../core/model/fields';
import { highlightSql, labelled } from '../../list/highlightSql';
import { readableList } from '../../list/readable';
import type { Plugin } from '../../runtime/Plugin';
import { timeZone } from '../../runtime/requestSchemas';
import { settled } from '../../sql/later';
import type { Feature } from '../Feature';

/** Strapi's filters cannot compare two fields, so the list takes a legend label as a parameter of its own. */
const filterListByHighlight = (plugin: Plugin) =>
  plugin.list.adjust((ctx, uid) => {
    const model = getOwn(plugin.models, uid);
    const params = ctx.request.query;
    if (!model?.highlights.length || !(HIGHLIGHT_PARAM in params)) return undefined;
    const readable = readableList(plugin.models, model, plugin.accessFor(ctx));
    const rules = labelled(readable.highlights, params[HIGHLIGHT_PARAM]);
    const query = plugin.queryFor(ctx, { timeZone: timeZone.safeParse(params.timeZone).data });
    delete params[HIGHLIGHT_PARAM];
    delete params.timeZone;
    if (!rules.length) return undefined;
    // The list itself leaves out the rows that the user may not see.
    const from = query.ignoringRights().open(model);
    const ids = query.select(query.column(from.scope, 'id'), from, {
      where: [highlightSql(query, from.scope, rules)],
    });
    return async (list) => {
      const highlighted = { id: { $in: query.database.raw(await settled(ids)) } };
      list.where = { $and: [list.where ?? {}, highlighted] };
    };
  });

export const highlights: Feature = {
  register(plugin) {
    if (!plugin.list.available || !filterListByHighlight(plugin))
      plugin.warnOff('Totals and the legend are');
  },
};
