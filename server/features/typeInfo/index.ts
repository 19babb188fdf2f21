import type { TypeInfo } from '../../../core/api';
import { EXPORT_ACTION } from '../../../core/api/export';
import type { Data } from '../../../core/model/conditions';
import { getOwn } from '../../../core/model/fields';
import type { Field, Model } from '../../../core/model/models';
import { rightsPath, modelUsesOf } from '../../../core/model/components';
import type { Access } from '../../host/access';
import type { User } from '../../host/base/strapi';
import { wrapInitData } from '../../host/contentManager';
import { readableList } from '../../list/readable';
import type { Plugin } from '../../runtime/Plugin';
import { type Denied, deniedTo } from '../../runtime/denials';
import { VIEWS } from '../../../core/schema/basics';
import type { Feature } from '../Feature';
import { readableForm } from './readableForm';

/** A denied field is simply hidden or locked for this user, also in dynamic zones, where Strapi has no field rights. */
function asUser(model: Model, denied: Denied): Model {
  const restrict = (original: Field): Field => {
    const { deny: _, ...field } = original;
    if (denied.field(original, 'read')) return { ...field, hidden: VIEWS };
    if (!denied.field(original, 'write')) return field;
    return { ...field, readOnly: ['create', 'edit'], ...(field.fill && { fillsOnlyNew: true }) };
  };
  const fields = Object.fromEntries(
    Object.values(model.fields).map((field) => [field.name, restrict(field)]),
  );
  const paths = Object.fromEntries(
    Object.entries(model.paths).map(([name, path]) => [
      name,
      { ...path, field: restrict(path.field) },
    ]),
  );
  return { ...model, fields, paths, deny: [] };
}

function infoFor(
  plugin: Plugin,
  model: Model,
  access: Access,
  { id, email, roles }: User,
  mayExport: boolean,
): TypeInfo {
  const denied = deniedTo(roles);
  const modelUses = modelUsesOf(plugin.models, model);
  const paths = modelUses.flatMap(({ componentPath, model }) =>
    Object.values(model.fields)
      .filter(({ system, type }) => !system && type !== 'component')
      .map(({ name }) => rightsPath(componentPath, name)),
  );
  const granted = (action: 'read' | 'create') =>
    [...new Set(paths)].filter((path) => access.may(action, model.uid, path));
  const form = (of: Model) => {
    const uses = modelUses.filter((use) => use.model === of);
    return readableForm(plugin.models, model, access, uses, of);
  };
  const models = Object.fromEntries(
    modelUses.map(({ model }) => [model.uid, asUser(form(model), denied)]),
  );
  const { fields, formulas, fills, computed } = form(model);
  const list = { ...readableList(plugin.models, model, access), fields, formulas, fills, computed };
  const unavailable = plugin.list.available ? {} : { totals: [], subtotals: [], filters: [] };
  const exported = mayExport && plugin.list.available ? list.export : undefined;
  models[model.uid] = { ...asUser(list, denied), ...unavailable, export: exported };
  const creatable = model.pickers
    .map(({ target }) => target)
    .filter((uid) => access.may('create', uid));
  return {
    uid: model.uid,
    models,
    rights: { read: granted('read'), create: granted('create') },
    creatable,
    user: { id, email },
  };
}

interface Described {
  uid: string;
  pluginOptions?: Data;
}

/**
 * Puts the resolved annotations into the answer that the Content Manager already waits for when it
 * opens. Its layout hooks cannot wait for a request of their own, and unannotated types pay nothing.
 */
const sendTypeInfo = (plugin: Plugin) =>
  wrapInitData(plugin.host, async (ctx, next) => {
    await next();
    const { data } = ctx.body as { data: { contentTypes: Described[] } };
    const access = plugin.accessFor(ctx);
    const { user, userAbility } = ctx.state;
    const mayExport = Boolean(userAbility?.can(EXPORT_ACTION));
    data.contentTypes = data.contentTypes.map((type) => {
      const model = getOwn(plugin.models, type.uid);
      if (
        !user ||
        !model?.annotated ||
        !(access.may('read', type.uid) || access.may('create', type.uid))
      )
        return type;
      return {
        ...type,
        pluginOptions: {
          ...type.pluginOptions,
          annotationsInfo: infoFor(plugin, model, access, user, mayExport),
        },
      };
    });
  });

export const typeInfo: Feature = {
  register(plugin) {
    if (!sendTypeInfo(plugin)) plugin.warnOff('Annotations in the admin panel are');
  },
};
