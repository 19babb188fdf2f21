import { HIGHLIGHT_PARAM } from '../../core/api';
import { getOwn } from '../../core/model/fields';
import type { Highlight } from '../../core/model/models';
import { conditionReads } from '../../core/model/trees';
import { timeZone } from '../admin/requests';
import { accessOf } from '../host/access';
import type { Plugin } from '../Plugin';
import { conditionSql } from '../sql/condition';
import type { Reader, Scope } from '../sql/Reader';
import { and, or } from '../sql/Sql';
import { readableList, rowReadable } from './readable';

/** The test that a row matches any of these rules. */
export const highlightSql = (reader: Reader, scope: Scope, rules: Highlight[]) =>
  or(
    rules.map(({ when }) =>
      and([...rowReadable(reader, scope, conditionReads(when)), conditionSql(reader, scope, when)]),
    ),
  );

export const labelled = (rules: Highlight[], legend: unknown) =>
  rules.filter((rule) => rule.legend && rule.legend === legend);

/** Strapi's filters cannot compare two fields, so the list takes a legend label as a parameter of its own. */
export const filterListByHighlight = (plugin: Plugin) =>
  plugin.list.adjust((request, uid) => {
    const model = getOwn(plugin.models, uid);
    const { query } = request.request;
    if (!model?.highlights.length || !(HIGHLIGHT_PARAM in query)) return undefined;
    const readable = readableList(plugin.models, model, accessOf(plugin.strapi, request));
    const rules = labelled(readable.highlights, query[HIGHLIGHT_PARAM]);
    const reader = plugin.readerFor(request, { timeZone: timeZone.safeParse(query.timeZone).data });
    delete query[HIGHLIGHT_PARAM];
    delete query.timeZone;
    if (!rules.length) return undefined;
    const source = reader.open(model);
    const ids = reader.select(reader.column(source.scope, 'id'), source, [
      highlightSql(reader, source.scope, rules),
    ]);
    return (list) => {
      list.where = { $and: [list.where ?? {}, { id: { $in: reader.database.raw(ids) } }] };
    };
  });
