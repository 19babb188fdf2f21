import type { Model } from '../../../core/model/models';
import type { ScopedQuery } from '../../query/ScopedQuery';
import type { FieldAction, Restrictions } from './Restrictions';

/** One way from a content type down to a component, and whether something on it is denied. */
interface Way {
  start: Model;
  steps: [field: string, component: Model][];
  denied: boolean;
}

function waysTo(
  restrictions: Restrictions,
  action: FieldAction,
  [target, ...below]: [Model, ...Model[]],
): Way[] {
  return Object.values(restrictions.models)
    .filter((holder) => holder !== target && !below.includes(holder))
    .flatMap((holder) =>
      Object.values(holder.fields)
        .filter((field) => restrictions.componentsOf(field).includes(target))
        .flatMap((field) => {
          const outer =
            holder.kind === 'component'
              ? waysTo(restrictions, action, [holder, target, ...below])
              : [
                  {
                    start: holder,
                    steps: [],
                    denied: restrictions.type(holder, action === 'read' ? 'read' : 'update'),
                  },
                ];
          return outer.map(({ start, steps, denied }): Way => ({
            start,
            steps: [...steps, [field.name, target]],
            denied: denied || restrictions.field(holder, field, action),
          }));
        }),
    );
}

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
  const ways = component.kind === 'component' ? waysTo(restrictions, action, [component]) : [];
  if (!ways.some(({ denied }) => denied)) return new Set();
  const query = await newQuery();
  const unplaced = new Set(ids.map(Number).filter(Number.isSafeInteger));
  for (const { start, steps } of ways.filter(({ denied }) => !denied)) {
    if (!unplaced.size) break;
    const from = steps.reduce(
      (holder, [name, { uid }]) =>
        query.follow(holder, [name], holder.scope.model.fields[name]?.components && uid),
      query.open(start),
    );
    for (const id of await query.ids(from, { where: [query.hasId(from.scope, [...unplaced])] }))
      unplaced.delete(id);
  }
  return unplaced;
}
