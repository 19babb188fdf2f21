import { say } from '../../core/messages';
import type { Data, Scalar } from '../../core/model/conditions';
import { entriesOf, isBlank, listOf, modelOf } from '../../core/model/fields';
import type { Model } from '../../core/model/models';
import type { Parent, Picker } from '../../core/model/pickers';
import { holderAt, type Item, itemsAt } from '../../core/model/sites';
import { treePath } from '../../core/model/trees';
import type { Fault, Judge, Judging } from '../guard/Judging';
import { fieldLabel, nameForWriter } from '../guard/naming';
import { load, narrowed } from '../sql/load';
import { type Pair, pairTest, passesWhere } from './belongs';

const enforced = (picker: Picker) => picker.parents.filter(({ enforce }) => enforce);

/** What the guard reads of an entry to judge its cascades. */
export const cascadeReads = ({ pickers }: Model) =>
  pickers
    .filter((picker) => picker.where ?? enforced(picker).length)
    .flatMap((picker) => [
      [...treePath(picker.site), picker.field],
      ...enforced(picker).map(({ depth, field }) => [
        ...treePath(picker.site.slice(0, depth)),
        field,
      ]),
    ]);

interface StoredPair extends Pair {
  item: Item;
  child: Data;
  held: unknown[];
  /** The same in every version of the entry, and wherever the item stands in its list. */
  key: string;
}

function pairsIn(
  { reader }: Judging,
  entry: Data | undefined,
  picker: Picker,
  parent?: Parent,
): StoredPair[] {
  const refOf = (row: unknown) => String((row as Data)[reader.host.refField]);
  return itemsAt(entry ?? {}, picker.site).flatMap((item) => {
    const held = parent
      ? listOf(holderAt(item, parent.depth).data[parent.field]).filter((value) => !isBlank(value))
      : [];
    const values = parent?.picker ? held.map(refOf) : (held as Scalar[]);
    return entriesOf(item.data[picker.field]).map((child) => ({
      item,
      child,
      held,
      values,
      childId: Number(child.id),
      key: refOf(child),
    }));
  });
}

/**
 * Leaves out the pairs that the entry had before. A pair stays the same while the child keeps all its
 * parents, so adding to a to-many parent makes nothing new. Each old pair excuses one.
 */
function added(now: StoredPair[], before: StoredPair[]) {
  const old = new Map<string, StoredPair[]>();
  for (const pair of before) if (!old.get(pair.key)?.push(pair)) old.set(pair.key, [pair]);
  return now.filter(({ key, values }) => {
    const candidates = old.get(key) ?? [];
    const index = candidates.findIndex((pair) =>
      pair.values.length ? pair.values.every((value) => values.includes(value)) : !values.length,
    );
    return index < 0 || !candidates.splice(index, 1);
  });
}

async function excluded(
  judging: Judging,
  picker: Picker,
  pairs: StoredPair[],
): Promise<StoredPair[]> {
  if (!pairs.length) return [];
  const { reader } = judging;
  const source = reader.open(modelOf(reader.models, picker.target));
  const tests = [
    reader.hasId(
      source.scope,
      pairs.map(({ childId }) => childId),
    ),
    ...passesWhere(reader, source.scope, picker),
  ];
  const allowed = new Set((await load(reader, narrowed(source, ...tests), {})).map(({ id }) => id));
  return pairs.filter(({ childId }) => !allowed.has(childId));
}

async function describe(
  judging: Judging,
  picker: Picker,
  wrong: StoredPair[],
  parent?: Parent,
): Promise<Fault[]> {
  if (!wrong.length) return [];
  const { model, language, reader } = judging;
  const children = await nameForWriter(
    judging,
    picker,
    wrong.map(({ child }) => child),
  );
  const above = model.pickers.find(({ key }) => key === parent?.picker);
  const held = wrong.flatMap((pair) => pair.held);
  const parents = above ? await nameForWriter(judging, above, held as Data[]) : held.map(String);
  const holder = parent?.depth
    ? modelOf(reader.models, picker.site[parent.depth - 1]?.component)
    : model;
  const field = parent ? await fieldLabel(judging, holder, parent.field) : '';
  return wrong.map((pair, index) => {
    const id = !parent
      ? 'cascade.excluded'
      : pair.held.length
        ? 'cascade.wrongPair'
        : 'cascade.noParent';
    const values = {
      child: children[index] ?? '',
      field,
      parent: parents.splice(0, pair.held.length).join(', '),
    };
    return { path: [...pair.item.path, picker.field], message: say(id, language, values) };
  });
}

/** Refuses the wrong pairs that a write makes. One that the entry already had is left alone. */
export const cascadeFaults: Judge = async (judging, { entry, baseline }) => {
  const faults: Fault[] = [];
  for (const picker of judging.model.pickers) {
    const fresh = (parent?: Parent) =>
      added(pairsIn(judging, entry, picker, parent), pairsIn(judging, baseline, picker, parent));
    if (picker.where)
      faults.push(...(await describe(judging, picker, await excluded(judging, picker, fresh()))));
    for (const parent of enforced(picker)) {
      const pairs = fresh(parent).filter(
        ({ values }) => values.length || parent.whenEmpty === 'disable',
      );
      if (!pairs.length) continue;
      const fits = await pairTest(judging.reader, picker, parent, pairs);
      faults.push(
        ...(await describe(
          judging,
          picker,
          pairs.filter((pair) => !fits(pair)),
          parent,
        )),
      );
    }
  }
  return faults;
};
