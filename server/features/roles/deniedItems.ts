import type { Model } from '../../../core/model/models';
import type { ScopedQuery } from '../../query/ScopedQuery';
import type { FieldAction, Restrictions } from './Restrictions';

/**
 * A component's item can be asked for by its id, without the entry that it is part of. If the component
 * is used in a denied field or type, this gives those of the ids that are not found in any other place.
 */
export async function deniedItems(
  restrictions: Restrictions,
  newQuery: () => Promise<ScopedQuery>,
  component: Model,
  ids: unknown[],
  action: FieldAction,
): Promise<Set<number>> {
  const uses = restrictions.usesOf(component, action);
  if (!uses.some(({ denied }) => denied)) return new Set();
  const query = await newQuery();
  const unplaced = new Set(ids.map(Number).filter(Number.isSafeInteger));
  for (const { owner, componentPath } of uses.filter(({ denied }) => !denied)) {
    if (!unplaced.size) break;
    const from = componentPath.reduce(
      (holder, step) => query.follow(holder, [step.field], step.zone && step.component),
      query.open(owner),
    );
    for (const id of await query.ids(from, { where: [query.hasId(from.scope, [...unplaced])] }))
      unplaced.delete(id);
  }
  return unplaced;
}
