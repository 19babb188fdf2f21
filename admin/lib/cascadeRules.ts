import type { ParentValues } from '../../core/api';
import type { Parent, Picker } from '../../core/model/pickers';

/** This file holds the decisions about cascades that the form and the filter bar share. */

/**
 * Finds the parent that must be chosen before a picker offers anything. `canBeChosen` leaves out
 * parents that have no input.
 */
export const awaitedParent = (
  picker: Picker,
  values: ParentValues,
  canBeChosen: (parent: Parent) => boolean = () => true,
) =>
  picker.parents.find(
    (parent, index) =>
      parent.whenEmpty === 'disable' && !values[index]?.length && canBeChosen(parent),
  );

/**
 * Gives the item of a list that has exactly one. A parent is filled in, and an option picked, only
 * then.
 */
export const onlyItem = <T>(items: T[] | undefined) => (items?.length === 1 ? items[0] : undefined);

/**
 * What happens to a child's value after its parents changed. For `check`, the server says what fits
 * `parents`.
 */
export type Pruning = { action: 'keep' | 'clear' } | { action: 'check'; parents: ParentValues };

/**
 * Decides what happens to a child's value. `changed` says for each parent whether it changed.
 *
 * A form holds the editor's data, so it removes as little as it can: an emptied parent clears the
 * child only if the child needs it, and only the changed parents are checked. The filter bar clears
 * the child of any emptied parent of a cascade, and checks the child against all of its parents.
 */
export function planPruning(
  picker: Picker,
  values: ParentValues,
  changed: boolean[],
  place: 'form' | 'filterBar',
): Pruning {
  if (!changed.includes(true)) return { action: 'keep' };
  const inBar = place === 'filterBar';
  const lostParent = picker.parents.some(
    ({ whenEmpty, onPath }, index) =>
      changed[index] && !values[index]?.length && ((inBar && !onPath) || whenEmpty === 'disable'),
  );
  if (lostParent) return { action: 'clear' };
  const parents = values.map((each, index) => (inBar || changed[index] ? each : []));
  return hasAnyValue(parents) ? { action: 'check', parents } : { action: 'keep' };
}

export const hasAnyValue = (values: ParentValues) => values.some((each) => each.length > 0);
