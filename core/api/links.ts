import type { Entry, ParentValues } from './Entry';

/** The routes that say what a picker holds. */
export interface LinkRoutes {
  entries: { request: { picker: string; refs: string[] }; response: { entries: Entry[] } };
  /** The saved links of an entry, by picker and then by the id of the item that holds them. */
  links: { request: { ref: string }; response: { links: Record<string, Record<string, Entry[]>> } };
  /** For each check, the linked entries that do not belong to the given parents. */
  misfits: {
    request: { checks: { picker: string; parents: ParentValues; refs: string[] }[] };
    response: { misfits: string[][] };
  };
}
