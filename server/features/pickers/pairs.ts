import type { Data, Scalar } from '../../../core/model/conditions';
import { entriesOf, isBlank, listOf } from '../../../core/model/fields';
import type { Parent, Picker } from '../../../core/model/pickers';
import { holderAt, type Item, itemsAt } from '../../../core/model/components';
import { cascadeReads } from '../../../core/validation/reads';
import type { GuardContext, JudgedRow } from '../../guard/GuardContext';
import { inputsOf } from '../../guard/inputs';
import { leftAlone } from '../../guard/oldData';
import { entryKey } from '../../guard/rowKeys';
import { readLinks } from '../../guard/readRows';
import type { Pair } from './belongs';

/** A link that an entry or item holds, with the values of one parent beside it. */
export interface StoredPair extends Pair {
  item: Item;
  child: Data;
  held: unknown[];
}

function pairsIn(entry: Data | undefined, picker: Picker, parent?: Parent): StoredPair[] {
  return itemsAt(entry ?? {}, picker.componentPath).flatMap((item) => {
    const held = parent
      ? listOf(holderAt(item, parent.depth).data[parent.field]).filter((value) => !isBlank(value))
      : [];
    const values = parent?.picker
      ? entriesOf(held).map((link) => String(link.documentId ?? link.id))
      : (held as Scalar[]);
    return entriesOf(item.data[picker.field]).map((child) => ({
      item,
      child,
      held,
      values,
      childId: Number(child.id),
    }));
  });
}

/**
 * The pairs that the entry did not have before. A pair stays the same while the child keeps all its
 * parents, so adding to a to-many parent makes nothing new. Each old pair is matched only once, so a
 * second item with the same pair is new.
 */
export function newPairs({ entry, baseline }: JudgedRow, picker: Picker, parent?: Parent) {
  const oldByChild = new Map<string, StoredPair[]>();
  for (const pair of pairsIn(baseline, picker, parent)) {
    const key = entryKey(pair.child);
    oldByChild.set(key, [...(oldByChild.get(key) ?? []), pair]);
  }
  return pairsIn(entry, picker, parent).filter(({ child, values }) => {
    const candidates = oldByChild.get(entryKey(child)) ?? [];
    const current = new Set(values);
    const index = candidates.findIndex((old) =>
      old.values.length ? old.values.every((value) => current.has(value)) : !values.length,
    );
    if (index >= 0) candidates.splice(index, 1);
    return index < 0;
  });
}

/**
 * The row with the to-many relations that a picker's pairs need, or nothing if it has no new pair.
 * While the parents stay the same, only the links that the write added can be new.
 */
export async function withPairedLists(context: GuardContext, row: JudgedRow, picker: Picker) {
  const [childPath = [], ...parentPaths] = cascadeReads(picker);
  const inputs = (paths: typeof parentPaths) =>
    inputsOf(context.query.models, context.model, paths);
  const [child, parents] = [inputs([childPath]), inputs(parentPaths)];
  const baseline = row.sharedOnly ? undefined : row.baseline;
  if (!child.long && !parents.long) return { ...row, baseline };

  const sameParents = baseline && leftAlone(context, row, parents);
  if (sameParents && !picker.componentPath.length && leftAlone(context, row, child))
    return undefined;
  const [now, old] = [{ ...row.entry }, { ...baseline }];
  for (const name of [...child.lists, ...parents.lists]) {
    const { added = [], removed = [] } = row.linkChanges?.get(name) ?? {};
    const addedOnly = sameParents && child.lists.includes(name);
    const links = addedOnly ? added : await readLinks(context, row.entry, name);
    const isAdded = new Set(added.map(entryKey));
    now[name] = links;
    old[name] = [...links.filter((link) => !isAdded.has(entryKey(link))), ...removed];
  }
  return { ...row, entry: now, baseline: baseline && old };
}
