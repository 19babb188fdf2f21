import { Store } from '../base/Store';

/** The names of the list's columns, in order, other plugins' included. */
export const shownColumns = new Store<string[]>([]);

let latest: string[] = [];

export function registerColumns(names: string[]) {
  // The hook runs while Strapi draws the list, when no other component may be changed. It may run
  // several times before this is due, and only the last time counts.
  latest = names;
  queueMicrotask(() => latest.join() !== shownColumns.value.join() && shownColumns.set(latest));
}
