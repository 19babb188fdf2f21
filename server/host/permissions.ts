import { AsyncLocalStorage } from 'node:async_hooks';
import type { Host } from './Host';
import type { Role, User } from './base/strapi';
import { wrapMethod } from './base/wrap';
import { contentManager, wrapAction, wrappable } from './contentManager';
import { activeFilter } from './data/routeScope';
import { hostUtils } from './utils';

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
 * Returns what it needs of Strapi and did not find.
 */
export function restrictPermissions(host: Host, restrict: Restrict): string[] {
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

  const wrapped = [
    wrapMethod<[User], Found>(service, 'findUserPermissions', async (find, user) =>
      inUse.getStore() ? restrict(await find(user), rolesOf(user)) : find(user),
    ),
    wrapMethod<[User], Promise<unknown>>(service?.engine, 'generateUserAbility', (generate, user) =>
      inUse.run({}, () => generate(user)),
    ),
    wrapAction(host, 'admin::authenticated-user', 'getOwnPermissions', (_, next) =>
      inUse.run({}, next),
    ),
  ];
  return wrapped.every(Boolean) ? [] : ['a part of the admin::permission service'];
}

/**
 * Strapi checks no rights on a component's relations. Its picker leaves out what is linked already, by a
 * subquery that no filter sees, so the request itself is refused if the relation may not be read.
 */
export function checkRelationRoutes(host: Host): string[] {
  const wrapped = ['findAvailable', 'findExisting'].map((action) =>
    wrapAction(host, contentManager('relations'), action, async (ctx, next) => {
      const { model = '', targetField = '' } = ctx.params;
      const id = ctx.params.id ?? ctx.request.query.id ?? ctx.request.query.entityId;
      const filter = activeFilter();
      const [item] = filter ? await filter.entries(model, [{ id, [targetField]: null }]) : [];
      if (item && !(targetField in item))
        throw new (hostUtils(host.strapi).errors.ForbiddenError)();
      return next();
    }),
  );
  return wrapped.every(Boolean) ? [] : ["the Content Manager's relations controller"];
}
