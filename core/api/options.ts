import type { Scalar } from '../model/conditions';
import type { Entry, ParentValues } from './Entry';

/** The routes that say what a picker offers. */
export interface OptionRoutes {
  options: {
    request: {
      picker: string;
      parents: ParentValues;
      search?: string;
      page?: number;
      forFilter?: boolean;
    };
    response: { entries: Entry[]; hasMore: boolean };
  };
  /** For each ref and each parent of the picker, what the entry belongs to. */
  ancestors: {
    request: { picker: string; refs: string[] };
    response: { ancestors: Record<string, (Entry | Scalar)[][]> };
  };
}
