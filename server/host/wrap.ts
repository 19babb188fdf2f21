import type { Handler, Major } from './Host';
import type { Request } from './strapi';

type Around<Args extends unknown[], Result> = (
  original: (...args: Args) => Result,
  ...args: Args
) => Result;

/** Wraps a method of a live object, in memory. Answers whether the method was there to wrap. */
export function wrapMethod<Args extends unknown[], Result>(
  target: object | undefined,
  name: string,
  wrapper: Around<Args, Result>,
) {
  const original: unknown = target && Reflect.get(target, name);
  if (!target || typeof original !== 'function') return false;
  return Reflect.set(target, name, function (this: unknown, ...args: Args) {
    return wrapper((...given) => original.apply(this, given), ...args);
  });
}

/** Wraps a method that the plugin cannot do without. Its name is given as `owner.method`. */
export type Wrapper = <Args extends unknown[], Result>(
  target: object | undefined,
  name: string,
  wrapper: Around<Args, Result>,
) => void;

/** A `Wrapper` that adds the name of each method which is not there to a list. */
export const notingMissing =
  (missing: string[]): Wrapper =>
  (target, name, wrapper) => {
    if (!wrapMethod(target, name.slice(name.lastIndexOf('.') + 1), wrapper)) missing.push(name);
  };

/** A service or controller that can be wrapped; Strapi 4 registers some as frozen modules. */
export function wrappable(
  host: Pick<Major, 'registry'>,
  kind: 'services' | 'controllers',
  uid: string,
) {
  const registry = host.registry(kind);
  const current = registry.get(uid);
  if (current && Object.isFrozen(current)) registry.extend(uid, () => ({ ...current }));
  return registry.get(uid);
}

export const contentManager = (name: string) => `plugin::content-manager.${name}`;

/** Wraps an action of a controller. Routes bind their actions before `bootstrap`, so call it in `register`. */
export const wrapAction = (
  host: Pick<Major, 'registry'>,
  controller: string,
  action: string,
  wrapper: (request: Request, next: () => Promise<unknown>) => Promise<unknown>,
) =>
  wrapMethod<[...Parameters<Handler>, ...unknown[]], Promise<unknown>>(
    wrappable(host, 'controllers', controller),
    action,
    (original, request, ...rest) => wrapper(request, () => original(request, ...rest)),
  );
