import type { ParentValues } from '../../../core/api';
import type { Field } from '../../../core/model/models';
import type { Relation } from '../../form/FormRelations';
import type { FormState } from '../../host/FormState';
import { awaitedParent, hasAnyValue, planPruning } from '../../lib/cascadeRules';

/**
 * This file decides what a change in the form means for a cascade. `CascadeController` carries that
 * out.
 */

type Child = Pick<Relation, 'picker' | 'parents' | 'entries'> & Partial<Pick<Relation, 'unloaded'>>;

/** What is remembered of a child from one change of the form to the next. */
export interface Snapshot {
  parents: ParentValues;
  refs: string[];
  /**
   * Whether the plugin has just removed entries from it, so that it may pick the only option next.
   */
  pruned?: boolean;
  /** For each parent, whether it has changed and the server has not said yet what still fits. */
  unchecked?: boolean[];
}

/**
 * A question for the server: which of the child's entries do not fit these values of its parents?
 */
export interface FitCheck {
  parents: ParentValues;
  onMisfit: 'remove' | 'warn';
}

export interface Decision {
  /** Whether the notice under the picker is out of date. */
  dropNotice: boolean;
  /** What to do at once, without asking the server which entries fit. */
  action?: 'clear' | 'autoSelect' | 'warn';
  checks: FitCheck[];
  /** Whether the child has a new entry, from which empty parents can be filled in. */
  fillParents: boolean;
}

type LoadState = Pick<FormState, 'revision' | 'modified'>;

/**
 * Whether the form was opened, saved or reset since the last change. These are not edits, and never
 * clear anything.
 */
export const isLoad = (last: LoadState | undefined, form: LoadState) =>
  !last || last.revision !== form.revision || (last.modified && !form.modified);

export const snapshotOf = ({ parents, entries }: Child): Snapshot => ({
  parents,
  refs: entries.map(({ ref }) => ref),
});

const differ = (a: unknown, b: unknown) => JSON.stringify(a) !== JSON.stringify(b);

/**
 * Says for each parent whether it changed. A helper of a to-many field does not count, as it only
 * narrows the next choice.
 */
export const changedParents = ({ picker, parents }: Child, before: Snapshot | undefined) =>
  picker.parents.map(
    ({ helper }, index) =>
      before !== undefined &&
      differ(before.parents[index], parents[index]) &&
      !(picker.many && helper),
  );

/**
 * Decides what to do about one child. `before` is missing after a load, and for a new component
 * item. `loaded` says which kind of entry the form has just loaded, and is missing for an edit.
 */
export function decide(
  child: Child,
  before: Snapshot | undefined,
  loaded?: 'newEntry' | 'savedEntry',
): Decision {
  const { picker, parents, entries } = child;
  const changed = changedParents(child, before);
  const parentChanged = changed.includes(true);
  const known = new Set(before?.refs);
  const picked = entries.some(({ ref }) => !known.has(ref));
  const decision: Decision = {
    dropNotice: picked || parentChanged,
    checks: [],
    fillParents: picked,
  };
  const warning: FitCheck[] = hasAnyValue(parents) ? [{ parents, onMisfit: 'warn' }] : [];

  if (!entries.length && !child.unloaded) {
    // Opening a saved entry must not change it, and a child that the editor emptied stays empty.
    const mayPick = before ? parentChanged || before.pruned : loaded !== 'savedEntry';
    return mayPick ? { ...decision, action: 'autoSelect' } : decision;
  }
  if (picked) {
    // An entry that was picked under unchanged parents came from their options, so it fits.
    if (before && !parentChanged) return decision;
    const lacksParent = loaded && awaitedParent(picker, parents);
    return { ...decision, action: lacksParent ? 'warn' : undefined, checks: warning };
  }
  if (!parentChanged) return decision;

  // This check replaces any that is on its way, so it covers that one's parents too.
  const due = changed.map((each, index) => each || Boolean(before?.unchecked?.[index]));
  const pruning = planPruning(picker, parents, due, 'form');
  if (pruning.action === 'clear') return { ...decision, action: 'clear' };
  const removal: FitCheck[] =
    pruning.action === 'check' ? [{ parents: pruning.parents, onMisfit: 'remove' }] : [];
  return { ...decision, checks: [...removal, ...warning] };
}

/** Whether the plugin may pick a child's only option for the editor. */
export const mayAutoSelect = (
  { picker, parents }: Child,
  field: Field | undefined,
  view: FormState['view'],
) =>
  picker.parents.some(({ autoSelect }, index) => autoSelect && parents[index]?.length) &&
  !awaitedParent(picker, parents) &&
  view !== 'details' &&
  !field?.readOnly?.includes(view);

/**
 * Whether a child's entry fills in its parent at an index. A load fills in only helpers, which are
 * not saved.
 */
export function fillsParent({ picker, parents }: Child, index: number, loading: boolean) {
  const isEmpty = !parents[index]?.length;
  return picker.parents[index]?.helper ? !picker.many && (loading || isEmpty) : !loading && isEmpty;
}

/**
 * Whether a response is out of date, because a parent changed after the request. Filling in an
 * empty helper does not count.
 */
export const isOutdated = (requested: Child, current: Child) =>
  requested.picker.parents.some(
    ({ helper }, index) =>
      (!helper || requested.parents[index]?.length) &&
      differ(requested.parents[index], current.parents[index]),
  );
