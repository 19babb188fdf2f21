import type { Entry } from './Entry';

/** A value for a field, or the entry that a to-one relation is to link to. */
export type FilledValue = { value: unknown } | { link: Entry | null };

/** The routes with which a form fills in its fields and checks them. */
export interface FormRoutes {
  /**
   * What picking an entry copies into the fields beside the picker, by their names. An empty source
   * gives null. A field is missing if the user may not read its source.
   */
  filled: {
    request: { picker: string; ref: string };
    response: { values: Record<string, FilledValue> };
  };
  /** Whether another entry has these values under a `unique` rule. */
  unique: {
    request: {
      /** The component fields that lead to the rule's component, of which none is a list. */
      componentPath: string[];
      /** The rule's position among those of its type or component. */
      rule: number;
      /** As `uniqueValues` gives them. */
      values: string[];
      /** The entry that is being edited. A new entry and a clone have none. */
      ref?: string;
    };
    /** `entry` is the other entry, if the user may read it. */
    response: { taken: boolean; entry?: Entry };
  };
}
