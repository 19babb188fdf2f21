import type { Scalar } from '../model/conditions';
import type { Entry, ParentValues } from './Entry';

/**
 * What a field links to in the form: its saved links, less `removed`, plus `added`. The saved links
 * are named and not listed, because there may be very many.
 */
export interface CurrentLinks {
  /** The entry that has the saved links, in the request's locale. For a clone, the original. */
  ref?: string;
  /** For a field of a component, the id of the saved item. A new item has no saved links. */
  itemId?: number;
  /** The refs that the editor has linked and unlinked since. */
  added?: string[];
  removed?: string[];
}

/**
 * Why a picker offers nothing.
 *
 * - `none`: there is nothing to choose, or nothing that matches the search.
 * - `linked`: what matches is linked already.
 * - `cycle`: what matches would close a loop.
 * - `parents`: what matches does not belong to the value of a parent or helper.
 * - `where`: what matches is ruled out by the field's `where`.
 */
export interface EmptyReason {
  reason: 'none' | 'linked' | 'cycle' | 'parents' | 'where';
  /** The best of the matches that are not offered. It comes with each reason but `none`. */
  example?: Entry;
  /** With `parents`: the indexes, in `Picker.parents`, of those that hide the example. */
  parents?: number[];
}

/**
 * The routes that say what a picker offers.
 *
 * A helper's values are asked for like any picker's options, by the helper's key. Those of a scalar
 * helper (see `Picker.scalar`) come as entries too, from all the routes: `ref` is the value as text,
 * `label` is ready to show, and `id` is 0. Send that ref as the helper's value in `parents`.
 */
export interface OptionRoutes {
  options: {
    request: {
      picker: string;
      parents: ParentValues;
      search?: string;
      page?: number;
      forFilter?: boolean;
      /** The entry that is being edited, for `noCycles`. A new entry and a clone have none. */
      ref?: string;
      /** Links that are not to be offered again. For a helper, those of the field that it narrows. */
      linked?: CurrentLinks;
      /**
       * For a helper: the `parents` of the field that it narrows, as that field would send them. The
       * helper then offers only values that leave the field some option. Its own value is ignored, as
       * are those of the helpers that depend on it.
       */
      fieldParents?: ParentValues;
      /** Asks for `empty`, which may cost a search of all the targets. */
      explain?: boolean;
    };
    response: {
      entries: Entry[];
      hasMore: boolean;
      /** Comes with `explain`, if the first page is empty. */
      empty?: EmptyReason;
    };
  };
  /** For each ref and each parent of the picker, what the entry belongs to. A helper's are entries. */
  ancestors: {
    request: { picker: string; refs: string[] };
    response: { ancestors: Record<string, (Entry | Scalar)[][]> };
  };
}
