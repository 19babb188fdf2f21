import { Store } from '../base/Store';

/** The names of the list's columns, in order, other plugins' included. */
export const shownColumns = new Store<string[]>([]);
