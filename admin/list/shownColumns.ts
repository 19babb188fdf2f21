import { Store } from '../base/Store';

/** The names of the list's columns, in order, other plugins' included. */
export const shownColumns = new Store<string[]>([]);

export function registerColumns(names: string[]) {
  // The hook runs while Strapi draws the list, when no other component may be changed.
  if (names.join() !== shownColumns.value.join()) queueMicrotask(() => shownColumns.set(names));
}
