import { toBig } from '../../../core/conditions/canonical';
import { isData, getOwn, valueType } from '../../../core/model/fields';
import { restrictPermissions, wrapEntryActions } from '../../host/permissions';
import type { Plugin } from '../../runtime/Plugin';
import { deniedTo, usesDenials } from '../../runtime/denials';
import { restrict } from './restrict';
import { Scrubber } from './scrub';

/** Strapi's search looks in every column, so for this user it is spelled out over the readable ones. */
const narrowSearch = (plugin: Plugin) =>
  plugin.list.adjust((ctx, uid) => {
    const denied = deniedTo(ctx.state.user?.roles);
    const fields = Object.values(getOwn(plugin.models, uid)?.fields ?? {});
    if (!ctx.request.query._q || !fields.some((field) => denied.field(field, 'read')))
      return undefined;
    return (list) => {
      const search = String(list._q);
      const types = toBig(search) ? ['text', 'number'] : ['text'];
      const searched = fields.filter(
        (field) =>
          field.name === 'id' ||
          (types.includes(valueType(field) ?? '') &&
            field.searchable !== false &&
            !denied.field(field, 'read')),
      );
      list.where = {
        $and: [
          list.where ?? {},
          { $or: searched.map(({ name }) => ({ [name]: { $containsi: search } })) },
        ],
      };
      list._q = undefined;
    };
  });

/** Applies `deny`. Answers whether Strapi had every service that this needs. */
export function enforceDenials(plugin: Plugin): boolean {
  let used: boolean | undefined;
  const inUse = () => (used ??= usesDenials(plugin.models));

  const restricted = restrictPermissions(plugin.host, async (permissions, roles) =>
    inUse() ? restrict(plugin.models, permissions, deniedTo(await roles())) : permissions,
  );
  const scrubbed = wrapEntryActions(plugin.host, async (ctx, next) => {
    const from = inUse() ? getOwn(plugin.models, ctx.params.model ?? '') : undefined;
    if (!from) return next();
    const denied = deniedTo(ctx.state.user?.roles);
    const relation = getOwn(from.fields, ctx.params.targetField ?? '');
    // Strapi checks no rights on a component's relations.
    if (relation && denied.field(relation, 'read')) throw new plugin.errors.ForbiddenError();
    const model = getOwn(plugin.models, relation?.target ?? '') ?? from;
    const scrubber = new Scrubber(plugin.models, denied);
    const { query, body } = ctx.request;
    for (const key of ['filters', 'sort'].filter((name) => name in query)) {
      query[key] = scrubber.query(model, query[key]);
      if (query[key] === undefined) delete query[key];
    }
    if (!denied.model(model, 'read')) scrubber.entries(model, body, 'write');

    const result = await next();
    const answer = ctx.body;
    if (!isData(answer) || answer.error) return result;
    const { availableLocales, availableStatus } = isData(answer.meta) ? answer.meta : {};
    const entries =
      'id' in answer ? [answer] : [answer.data, answer.results, availableLocales, availableStatus];
    for (const part of entries) scrubber.entries(model, part, 'read');
    return result;
  });
  return restricted && scrubbed && plugin.list.available && narrowSearch(plugin);
}
