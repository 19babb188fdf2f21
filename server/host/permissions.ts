import { AsyncLocalStorage } from 'node:async_hooks';
import type { Handler, Host } from './Host';
import type { Role, User } from './base/strapi';
import { wrapMethod } from './base/wrap';
import { contentManager, wrapAction, wrappable } from './contentManager';

export interface Permission {
  action: string;
  subject?: string | null;
  properties?: { fields?: string[] | null };
}

type Restrict = (permissions: Permission[], roles: () => Promise<Role[]>) => Promise<Permission[]>;

/**
 * Passes a user's permissions through `restrict` wherever they are put to use: in the server's checks,
 * in the admin's copy, in admin tokens and on the home page. Strapi's engine hooks cannot remove fields
 * per user. Other readers of the permissions must get them whole, because token sync deletes what is missing.
 */
export function restrictPermissions(host: Host, restrict: Restrict): boolean {
  const inUse = new AsyncLocalStorage<{ user?: User; listed?: boolean }>();
  const service = wrappable(host, 'services', 'admin::permission') as
    { engine?: object } | undefined;
  const rolesOf = (user: User) => async () =>
    user.roles ??
    host.strapi.db.query<Role>('admin::role').findMany({ where: { users: { id: user.id } } });
  type Found = Promise<Permission[]>;

  // These two exist only in newer releases.
  wrapMethod<[Permission[], User], Promise<unknown>>(
    service?.engine,
    'generateTokenAbility',
    async (generate, permissions, owner) =>
      generate(await restrict(permissions, rolesOf(owner)), owner),
  );
  const homepage = contentManager('homepage');
  for (const action of Object.keys(host.registry('controllers').get(homepage) ?? {})) {
    wrapAction(host, homepage, action, (ctx, next) =>
      inUse.run({ user: ctx.state.user, listed: true }, next),
    );
  }
  wrapMethod<[unknown], Found>(service, 'findMany', async (find, params) => {
    const { user, listed } = inUse.getStore() ?? {};
    return listed && user ? restrict(await find(params), rolesOf(user)) : find(params);
  });

  return [
    wrapMethod<[User], Found>(service, 'findUserPermissions', async (find, user) =>
      inUse.getStore() ? restrict(await find(user), rolesOf(user)) : find(user),
    ),
    wrapMethod<[User], Promise<unknown>>(service?.engine, 'generateUserAbility', (generate, user) =>
      inUse.run({}, () => generate(user)),
    ),
    wrapAction(host, 'admin::authenticated-user', 'getOwnPermissions', (_, next) =>
      inUse.run({}, next),
    ),
  ].every(Boolean);
}

/** Wraps every Content Manager action that takes or gives entries. */
export function wrapEntryActions(
  host: Host,
  wrapper: (...args: [...Parameters<Handler>, next: () => Promise<unknown>]) => Promise<unknown>,
): boolean {
  return ['collection-types', 'single-types', 'relations'].every((name) => {
    const actions = Object.keys(host.registry('controllers').get(contentManager(name)) ?? {});
    // The relations controller also holds a helper that its actions call.
    const routed = actions.filter((action) => name !== 'relations' || action.startsWith('find'));
    return (
      routed.length > 0 &&
      routed.every((action) => wrapAction(host, contentManager(name), action, wrapper))
    );
  });
}
