import type { KoaContext } from './base/strapi';
import { wrapMethod } from './base/wrap';
import type { Major } from './Host';

type Registries = Pick<Major, 'registry'>;

/** Code around an action of a controller. */
export type ActionWrapper = (ctx: KoaContext, next: () => Promise<unknown>) => Promise<unknown>;

export const contentManager = (name: string) => `plugin::content-manager.${name}`;

/** A service or controller that can be wrapped; Strapi 4 registers some as frozen modules. */
export function wrappable(host: Registries, kind: 'services' | 'controllers', uid: string) {
  const registry = host.registry(kind);
  const current = registry.get(uid);
  if (current && Object.isFrozen(current)) registry.extend(uid, () => ({ ...current }));
  return registry.get(uid);
}

/** Wraps an action of a controller. Routes bind their actions before `bootstrap`, so call it in `register`. */
export const wrapAction = (
  host: Registries,
  controller: string,
  action: string,
  wrapper: ActionWrapper,
) =>
  wrapMethod<[KoaContext, ...unknown[]], Promise<unknown>>(
    wrappable(host, 'controllers', controller),
    action,
    (original, ctx, ...rest) => wrapper(ctx, () => original(ctx, ...rest)),
  );

/** Wraps the request with which the Content Manager loads its types when it opens. */
export const wrapInitData = (host: Registries, wrapper: ActionWrapper) =>
  wrapAction(host, contentManager('init'), 'getInitData', wrapper);

/** Wraps the loading and the saving of a type's "Configure the view". */
export const wrapViewSettings = (host: Registries, load: ActionWrapper, save: ActionWrapper) =>
  wrapAction(host, contentManager('content-types'), 'findContentTypeConfiguration', load) &&
  wrapAction(host, contentManager('content-types'), 'updateContentTypeConfiguration', save);
