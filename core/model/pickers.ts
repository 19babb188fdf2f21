import type { Text } from '../schema/basics';
import type { Condition, Path, Tree } from './conditions';

/** One step down into a component; `zone` marks a dynamic zone, which also holds other components. */
export interface ComponentStep {
  field: string;
  component: string;
  zone?: true;
}

/** The components that lead from a content type to one use of a component. Empty for the entry itself. */
export type ComponentPath = readonly ComponentStep[];

/** One step along a relation. With `backTo`, the field belongs to that type and is walked backwards. */
export interface Hop {
  field: string;
  backTo?: string;
}

export interface Parent {
  /** How many steps of the child's component path lead to the item that holds the parent. */
  depth: number;
  field: string;
  /** The parent's own picker, if it is a relation or a helper. */
  picker?: string;
  /** Whether it is a `narrowBy` helper. */
  helper?: true;
  /** In the filter bar: whether it is a parent only because its path goes on from the child's. */
  onPath?: true;
  /** From the child's target to the parent's target, or to the entry that holds `scalar`. */
  hops: Hop[];
  scalar?: string;
  whenEmpty: 'disable' | 'all';
  autoSelect: boolean;
  enforce: boolean;
}

/**
 * A relation that the plugin follows, at one place in one content type. A component's relation has
 * one per use, because `../parent` and the user's field rights differ from use to use.
 */
export interface Picker {
  key: string;
  componentPath: ComponentPath;
  /** The content type or component that has the field. */
  owner: string;
  field: string;
  target: string;
  targetName: string;
  many: boolean;
  parents: Parent[];
  where?: Condition;
  /** For a `narrowBy` helper, which is not stored: the field that it narrows. */
  narrows?: string;
  /**
   * For a helper that chooses a value and not an entry: the enumeration, boolean, value list or string
   * of `target` that holds it. The routes give each value as an entry; there is nothing to open or to
   * create. The helper is called by `label`, or else by `targetName`.
   */
  scalar?: { field: string; label?: Text };
  /** For a picker of the filter bar, and for its helpers: the path that is filtered on. */
  filter?: Path;
  /** Whether its links must not form a loop. Both sides of a two-way relation have it. */
  noCycles?: true;
  /**
   * Whether the `rows` route names its linked entry, so that the list's cell can show that label. It is
   * set for a to-one relation with a list widget, or whose target has `display.label`.
   */
  inCell?: true;
  /** Whether the form needs the relation's value. */
  inForm: boolean;
  /** Whether the plugin's input replaces Strapi's. */
  ownInput: boolean;
  /** What the form's conditions read of the linked entries. */
  reads?: Tree;
}

export const filterPickerKey = (name: string) => `filter:${name}`;

/** Finds a picker of the form or of the filter bar. */
export const findPicker = (
  { pickers, filterPickers }: Record<'pickers' | 'filterPickers', Picker[]>,
  key: unknown,
) => [...pickers, ...filterPickers].find((picker) => picker.key === key);
