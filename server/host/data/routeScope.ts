import { AsyncLocalStorage } from 'node:async_hooks';
import type { KoaContext, Strapi, Transaction } from '../base/strapi';
import type { Wrapper } from '../base/wrap';
import type { DataFilter } from './DataCall';

/**
 * The code of a route, and whatever it starts, acts for the user who sent the request. What Strapi
 * runs beneath a call to its data services acts for the app, and must see and write whole entries:
 * document middlewares, decorators, lifecycles, event listeners and webhooks.
 */
const scopes = new AsyncLocalStorage<'app' | (() => DataFilter | undefined)>();

/** The filter of the user for whom the running code acts, if that user has one. */
export function activeFilter() {
  const scope = scopes.getStore();
  return scope === 'app' ? undefined : scope?.();
}

export const actingForApp = <T>(work: () => T) =>
  scopes.getStore() ? scopes.run('app', work) : work();

/** Every route of Strapi, of a plugin and of the app is reached through `auth.authenticate`. */
export function scopeRoutes(
  strapi: Strapi,
  filterFor: (ctx: KoaContext) => DataFilter | undefined,
  wrap: Wrapper,
) {
  type Next = () => Promise<unknown>;
  wrap<[KoaContext, Next], Promise<unknown>>(
    strapi.auth,
    'auth.authenticate',
    (authenticate, ctx, next) =>
      authenticate(ctx, () => {
        let filter = filterFor(ctx);
        // A route without Strapi's authentication, such as that of MCP, may still sign a user in.
        if (!filter && ctx.state.auth) return next();
        return scopes.run(() => (filter ??= filterFor(ctx)), next);
      }),
  );

  wrap<unknown[], unknown>(strapi.eventHub, 'eventHub.emit', (emit, ...event) =>
    actingForApp(() => emit(...event)),
  );

  // Strapi 5 loads an event's entry after the commit. If the route began the transaction, it also commits it.
  type Work = (transaction: Transaction) => Promise<unknown>;
  wrap<[Work?], unknown>(strapi.db, 'db.transaction', (transaction, work) => {
    if (!work || scopes.getStore() !== 'app') return transaction(work);
    return transaction((params) =>
      work({
        ...params,
        onCommit: (callback) => params.onCommit(() => actingForApp(callback)),
        onRollback: (callback) => params.onRollback(() => actingForApp(callback)),
      }),
    );
  });
}
