import type { FormRelations, Relation } from '../../form/FormRelations';
import { offerPrefill, type Prefill, withdrawPrefill } from '../../form/prefill';
import { createEntryUrl } from '../../host/urls';
import { onlyItem } from '../../lib/cascadeRules';

/**
 * Opens the form for a missing option in a new tab. The chosen parents are filled in where they are
 * the new entry's own fields.
 */
export function createChild(relations: FormRelations, child: Relation, locale?: string) {
  const { picker, parents } = child;
  const values: Prefill = {};
  for (const [index, parent] of picker.parents.entries()) {
    const value = onlyItem(parents[index]);
    if (value === undefined) continue;
    const hop = onlyItem(parent.hops);
    const relation = relations.parentOf(child, parent);
    if (parent.scalar && !parent.hops.length) values[parent.scalar] = { value };
    else if (relation && hop && !hop.backTo)
      values[hop.field] = { links: relation.entries, target: relation.picker.target };
  }
  // The new tab gets a copy of the session storage as it opens, so this tab need not keep the
  // offer.
  offerPrefill(picker.target, values);
  window.open(createEntryUrl(picker.target, locale));
  withdrawPrefill(picker.target);
}
