import type { Data, Scalar } from '../model/conditions';

/** A linked or linkable entry. `ref` names it in every version: its document id, or on Strapi 4 its id. */
export interface Entry {
  ref: string;
  id: number;
  label: string;
  status?: 'draft' | 'published' | 'modified';
  locale?: string;
  /** What the form's conditions read of it. */
  data?: Data;
}

/** For each parent of a picker, in order, its refs or its value. */
export type ParentValues = Scalar[][];
