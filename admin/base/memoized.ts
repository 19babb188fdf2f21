/**
 * Makes a cache that holds one result for each object and variant, for as long as the object lives.
 */
export function memoized<Key extends object, Result>() {
  const cache = new WeakMap<Key, Map<string, Result>>();
  return (key: Key, variant: string, make: () => Result): Result => {
    const variants = cache.get(key) ?? new Map<string, Result>();
    cache.set(key, variants);
    if (!variants.has(variant)) variants.set(variant, make());
    return variants.get(variant) as Result;
  };
}
