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
