import { holderAt } from '../../../core/model/components';
import { offerPrefill, type Prefill, withdrawPrefill } from '../../form/prefill';
import { adminUrl, entryPath } from '../../host/hooks';
import { type FormRelations, type Relation, relationKey } from '../../form/FormRelations';

/** Opens a form for a missing option in a new tab, with the chosen parents filled in where they are its own fields. */
export function createChild(
  links: FormRelations,
  { picker, item, parents }: Relation,
  locale?: string,
) {
  const values: Prefill = {};
  picker.parents.forEach(({ hops, scalar, depth, field }, index) => {
    const [value, second] = parents[index] ?? [];
    const [hop, further] = hops;
    const above = links.relations.get(relationKey(holderAt(item, depth), field));
    if (value === undefined || second !== undefined) return;
    if (scalar && !hop) values[scalar] = { value };
    else if (above && hop && !hop.backTo && !further)
      values[hop.field] = { links: above.entries, target: above.picker.target };
  });
  offerPrefill(picker.target, values);
  window.open(adminUrl(entryPath(picker.target, 'create', locale)));
  withdrawPrefill(picker.target);
}
