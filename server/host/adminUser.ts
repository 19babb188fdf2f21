import type { Host } from './Host';
import type { Ability, KoaContext, User } from './base/strapi';
import { wrapMethod } from './base/wrap';
import { wrappable } from './contentManager';

/** The admin user behind a request, with their roles. An admin token stands for its owner. */
export interface Admin {
  user: User;
  ability: Ability;
}

const tokenOwners = new WeakMap<KoaContext, Admin>();

/** Gives nothing for a request to the content API, and for code that runs outside any request. */
export function adminOf(ctx: KoaContext | undefined): Admin | undefined {
  const { user, userAbility } = ctx?.state ?? {};
  if (!ctx || !user) return undefined;
  if (userAbility) return { user, ability: userAbility };
  const owner = tokenOwners.get(ctx);
  return owner?.user.id === user.id ? owner : undefined;
}

/**
 * Strapi 5's MCP server checks an admin token by itself, and leaves only the owner's id on the request.
 * This keeps the owner and the token's rights, so that `adminOf` knows them there too.
 */
export function rememberTokenOwners(host: Host) {
  wrapMethod<unknown[], Promise<Partial<Admin>>>(
    wrappable(host, 'services', 'admin::api-token-admin'),
    'authenticateAdminToken',
    async (authenticate, ...args) => {
      const result = await authenticate(...args);
      const ctx = host.strapi.requestContext.get();
      const { user, ability } = result;
      if (ctx && user && ability) tokenOwners.set(ctx, { user, ability });
      return result;
    },
  );
}
