import type { Entry } from '../../core/api';
import { MAX_LINKS } from '../../core/api/links';
import type { Picker } from '../../core/model/pickers';
import { callApi } from '../lib/api';
import { type FormContext, localeAndStatus } from './FormContext';
import type { FormRequests } from './FormRequests';

/** The saved links of one picker in one item, as far as they are loaded. */
export interface SavedList {
  entries: Entry[];
  total: number;
  /** How many links the pages so far have had. `entries` may also have some from further on. */
  paged: number;
}

export const NO_LINKS: SavedList = { entries: [], total: 0, paged: 0 };

const keyOf = (picker: string, itemId: number | string = '') => `${picker}/${itemId}`;

/** The links of the stored entry, by pages. Strapi's form holds only what the editor changed. */
export class SavedLinks {
  /** Whether the last request failed. It is sent again by itself. */
  failed = false;
  /** Counts how often the first pages have arrived. */
  version = 0;
  private lists?: Map<string, SavedList>;
  /** How to cancel each running request, by its list's key. The first pages have the key ''. */
  private readonly running = new Map<string, () => void>();

  constructor(private readonly requests: FormRequests) {}

  get loaded() {
    return Boolean(this.lists);
  }

  get = ({ key }: Picker, itemId?: number) => this.lists?.get(keyOf(key, itemId)) ?? NO_LINKS;

  /** Starts again for another entry, or for another revision of it. */
  reset(formContext: FormContext, needed: boolean) {
    this.cancel();
    this.lists = needed ? undefined : new Map();
    if (needed) this.reload(formContext);
  }

  /** Loads the first pages. The links that are known stay until these arrive. */
  reload(formContext: FormContext) {
    this.cancel();
    this.send(formContext, '', undefined, (lists) => {
      this.lists = lists;
      this.version += 1;
    });
  }

  loadMore(formContext: FormContext, picker: Picker, itemId?: number, limit = MAX_LINKS) {
    const key = keyOf(picker.key, itemId);
    const { paged: skip, total } = this.get(picker, itemId);
    if (skip >= total || this.running.has(key) || this.running.has('')) return;
    this.send(formContext, key, { picker: picker.key, itemId, skip, limit }, (lists) => {
      const page = lists.get(key) ?? NO_LINKS;
      const entries = this.include(picker, itemId, page.entries).entries;
      // Another editor may have changed the links since the last page. A short page is the last.
      const paged = skip + page.paged;
      this.lists?.set(key, { entries, paged, total: page.paged < limit ? paged : page.total });
    });
  }

  /** Adds saved links that come before the loaded ones. */
  include(picker: Picker, itemId: number | undefined, entries: Entry[]): SavedList {
    const list = this.get(picker, itemId);
    const known = new Set(list.entries.map(({ ref }) => ref));
    const next = {
      ...list,
      entries: [...entries.filter(({ ref }) => !known.has(ref)), ...list.entries],
    };
    this.lists?.set(keyOf(picker.key, itemId), next);
    return next;
  }

  private cancel() {
    this.running.forEach((cancel) => cancel());
    this.running.clear();
    this.failed = false;
  }

  private send(
    formContext: FormContext,
    key: string,
    page: { picker: string; itemId?: number; skip: number; limit: number } | undefined,
    onLists: (lists: Map<string, SavedList>) => void,
  ) {
    const { uid, ref } = formContext.form;
    if (!ref) return;
    const cancel = this.requests.send(
      (signal) => callApi(uid, 'links', { ref, page, ...localeAndStatus(formContext) }, '', signal),
      ({ links, totals }) => {
        this.running.delete(key);
        this.failed = false;
        const lists = Object.entries(links).flatMap(([picker, byItem]) =>
          Object.entries(byItem).map(([itemId, entries]): [string, SavedList] => [
            keyOf(picker, itemId),
            { entries, paged: entries.length, total: totals?.[picker]?.[itemId] ?? entries.length },
          ]),
        );
        onLists(new Map(lists));
      },
      () => (this.failed = true),
    );
    this.running.set(key, cancel);
  }
}
