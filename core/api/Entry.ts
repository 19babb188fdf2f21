import type { Data, Scalar } from '../model/conditions';

/** A linked or linkable entry. `ref` names it in every version: its document id, or on Strapi 4 its id. */
export interface Entry {
  ref: string;
  id: number;
  /** Empty for an untitled entry, which the admin calls "Untitled". The ref, if the user may not read it. */
  label: string;
  /** Tells an option from others with the same label: a value in which they differ, or else "#" and the id. */
  detail?: string;
  status?: 'draft' | 'published' | 'modified';
  locale?: string;
  /** What the form's conditions read of it. */
  data?: Data;
}

/** For each parent of a picker, in order, its refs or its value. */
export type ParentValues = Scalar[][];
