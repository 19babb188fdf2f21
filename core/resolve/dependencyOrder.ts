/**
 * Orders names so that each comes after those that it needs. A name on a loop is left out, and
 * `onLoop` is told each loop once, as in `['a', 'b', 'a']`.
 */
export function dependencyOrder(
  names: string[],
  needs: (name: string) => string[],
  onLoop: (loop: string[]) => void = () => undefined,
): string[] {
  const [done, looped] = [new Set<string>(), new Set<string>()];
  const visit = (name: string, above: string[]) => {
    if (done.has(name) || !names.includes(name)) return;
    if (above.includes(name)) {
      const loop = above.slice(above.indexOf(name));
      if (loop.some((each) => !looped.has(each))) onLoop([...loop, name]);
      for (const each of loop) looped.add(each);
      return;
    }
    for (const needed of needs(name)) visit(needed, [...above, name]);
    done.add(name);
  };
  for (const name of names) visit(name, []);
  return [...done].filter((name) => !looped.has(name));
}

/** Completes a message about a loop: `"a" needs "b", which needs "a"`. */
export const loopText = ([first, ...rest]: string[]) =>
  `"${first}" needs ${rest.map((name) => `"${name}"`).join(', which needs ')}`;
