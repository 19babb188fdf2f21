import type { ComponentPath } from '../../core/model/pickers';
import { rightsPath } from '../../core/model/components';
import { type Access, contentApiAccess, isHiddenField } from '../host/access';
import { adminOf } from '../host/adminUser';
import type { GuardContext } from './GuardContext';

/** What the writer may read. Code that runs outside a request may read everything. */
export function writerAccess({ plugin, ctx }: GuardContext): Access | undefined {
  if (!ctx) return undefined;
  return adminOf(ctx) ? plugin.accessFor(ctx) : contentApiAccess(plugin.host, ctx);
}

/** Whether a message may quote the value of a field of the judged entry, or of one of its components. */
export function mayQuoteField(context: GuardContext, componentPath: ComponentPath, name: string) {
  const access = writerAccess(context);
  if (!access) return true;
  const { model, query } = context;
  const path = rightsPath(componentPath, name);
  return (
    !isHiddenField(access, query.models, model, componentPath, name) &&
    !access.restricts(model.uid, path) &&
    (access.may('read', model.uid) || access.may('create', model.uid))
  );
}
