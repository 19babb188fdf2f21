import type { KoaContext } from './base/strapi';
import { wrapMethod } from './base/wrap';
import { wrapAction, wrappable } from './contentManager';
import type { Host } from './Host';

const USER = 'plugin::users-permissions.user';

/**
 * The controller that creates a user in the Content Manager keeps only the message of an error, so the
 * form cannot mark the field. This gives a refusal back as it was thrown.
 */
export function keepUserRefusals(host: Host, isAnnotated: (uid: string) => boolean) {
  if (!host.strapi.plugin('users-permissions')) return;
  const refusals = new WeakMap<KoaContext, Error>();
  wrapMethod<unknown[], Promise<unknown>>(
    wrappable(host, 'services', host.listService),
    'create',
    (create, ...args) => {
      if (!args.includes(USER) || !isAnnotated(USER)) return create(...args);
      return create(...args).catch((error: unknown) => {
        const ctx = host.strapi.requestContext.get();
        if (ctx && error instanceof Error && error.name === 'ValidationError')
          refusals.set(ctx, error);
        throw error;
      });
    },
  );
  wrapAction(host, 'plugin::users-permissions.contentmanageruser', 'create', (ctx, next) =>
    next().catch((error: unknown) => Promise.reject(refusals.get(ctx) ?? error)),
  );
}
