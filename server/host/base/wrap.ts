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

/** Wraps the methods that a feature needs, and tells which of them Strapi does not have. */
export class RequiredMethods {
  private readonly wanted: [target: object | undefined, name: string][] = [];

  wrap: Wrapper = (target, name, wrapper) => {
    // A method that cannot be replaced is as good as missing.
    this.need(wrapMethod(target, methodOf(name), wrapper) ? target : undefined, name);
  };

  need = (target: object | undefined, name: string) => void this.wanted.push([target, name]);

  missing = () =>
    this.wanted.flatMap(([target, name]) =>
      target && typeof Reflect.get(target, methodOf(name)) === 'function' ? [] : [name],
    );
}

const methodOf = (name: string) => name.slice(name.lastIndexOf('.') + 1);
