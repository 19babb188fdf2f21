import type { Entry, ParentValues } from './Entry';

/** How many of a relation's saved links come at first. */
export const LINKS_PAGE_SIZE = 100;
/** The most links that one response lists for one relation. */
export const MAX_LINKS = 5000;

/** Values by picker, and then by the id of the item that holds it. The entry's own id is ''. */
export type ByPickerAndItem<T> = Record<string, Record<string, T>>;

/** A question about one relation: which of its entries do not belong to these parents? */
export interface MisfitCheck {
  picker: string;
  parents: ParentValues;
  refs: string[];
  /** Asks about an entry's saved links as well, for a form that has not loaded them all. */
  saved?: { ref: string; itemId?: number; limit: number };
}

/** The routes that say what a picker holds. */
export interface LinkRoutes {
  entries: { request: { picker: string; refs: string[] }; response: { entries: Entry[] } };
  /**
   * The saved links of an entry, in their order. As in Strapi's own field, the first page of a
   * relation has its last links, and each further page the ones before.
   */
  links: {
    request: {
      ref: string;
      /** Asks for one relation only, without its last `skip` links. */
      page?: { picker: string; itemId?: number; skip: number; limit: number };
    };
    response: {
      links: ByPickerAndItem<Entry[]>;
      /** The number of links of each relation that has more than a page. */
      totals?: ByPickerAndItem<number>;
    };
  };
  misfits: {
    request: { checks: MisfitCheck[] };
    response: {
      /** For each check, those of its `refs` that do not fit. */
      misfits: string[][];
      /** For each check with `saved`, by its index: how many saved links do not fit, and the last of them. */
      saved?: Record<number, { total: number; entries: Entry[] }>;
    };
  };
}
