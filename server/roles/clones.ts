import type { Data } from '../../core/model/conditions';
import { itemsAt, type ModelUse } from '../../core/model/components';
import { treeOf, treePath } from '../../core/model/trees';
import type { GuardContext } from '../guard/GuardContext';
import { isAdminRequest } from '../host/access';
import { load, narrowed } from '../sql/load';
import { deniedTo } from './denials';

export const hasDeniedParts = (modelUses: ModelUse[]) =>
  modelUses.some(({ model }) => Object.values(model.fields).some(({ deny }) => deny));

/** A clone copies whole components, and with them values that its author may not write. */
export async function clearDeniedCopies(
  { plugin, request, reader, model, modelUses }: GuardContext,
  ids: number[],
) {
  const denied = deniedTo(isAdminRequest(request) ? request.state.user?.roles : []);
  const affected = modelUses.flatMap(({ componentPath, model: { uid, fields } }) => {
    const lost = Object.values(fields).filter(
      (field) => denied.field(field, 'write') && !field.audit,
    );
    const data: Data = Object.fromEntries(lost.map(({ name, many }) => [name, many ? [] : null]));
    return lost.length ? [{ componentPath, uid, data }] : [];
  });
  if (!affected.length) return;
  const source = reader.open(model);
  const tree = treeOf(affected.map(({ componentPath }) => treePath(componentPath)));
  for (const entry of await load(reader, narrowed(source, reader.hasId(source.scope, ids)), tree)) {
    for (const { componentPath, uid, data } of affected) {
      for (const item of itemsAt(entry, componentPath))
        await plugin.strapi.db
          .query(uid)
          .update({ where: { id: item.data.id }, data: { ...data } });
    }
  }
}
