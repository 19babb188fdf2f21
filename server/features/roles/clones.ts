import type { Data } from '../../../core/model/conditions';
import { itemsAt, type ModelUse } from '../../../core/model/components';
import { treeOf, treePath } from '../../../core/model/trees';
import type { GuardContext } from '../../guard/GuardContext';
import { adminOf } from '../../host/adminUser';
import { load, narrowed } from '../../query/load';
import { deniedTo } from '../../runtime/denials';

export const hasDeniedParts = (modelUses: ModelUse[]) =>
  modelUses.some(({ model }) => Object.values(model.fields).some(({ deny }) => deny));

/** A clone copies whole components, and with them values that its author may not write. */
export async function clearDeniedCopies(
  { plugin, ctx, query, model, modelUses }: GuardContext,
  ids: number[],
) {
  const denied = deniedTo(adminOf(ctx)?.user.roles);
  const affected = modelUses.flatMap(({ componentPath, model: { uid, fields } }) => {
    const lost = Object.values(fields).filter(
      (field) => denied.field(field, 'write') && !field.audit && !field.formula,
    );
    const data: Data = Object.fromEntries(lost.map(({ name, many }) => [name, many ? [] : null]));
    return lost.length ? [{ componentPath, uid, data }] : [];
  });
  if (!affected.length) return;
  const from = query.open(model);
  const tree = treeOf(affected.map(({ componentPath }) => treePath(componentPath)));
  for (const entry of await load(query, narrowed(from, query.hasId(from.scope, ids)), tree)) {
    for (const { componentPath, uid, data } of affected) {
      for (const item of itemsAt(entry, componentPath))
        await plugin.strapi.db
          .query(uid)
          .update({ where: { id: item.data.id }, data: { ...data } });
    }
  }
}
