import { holderAt } from '../../core/model/components';
import { offerPrefill, type Prefill, withdrawPrefill } from '../form/prefill';
import { adminUrl, entryPath } from '../host/shared';
import { type Links, type Slot, slotKey } from './Links';

/** Opens a form for a missing option in a new tab, with the chosen parents filled in where they are its own fields. */
export function createChild(links: Links, { picker, item, parents }: Slot, locale?: string) {
  const values: Prefill = {};
  picker.parents.forEach(({ hops, scalar, depth, field }, index) => {
    const [value, second] = parents[index] ?? [];
    const [hop, further] = hops;
    const above = links.slots.get(slotKey(holderAt(item, depth), field));
    if (value === undefined || second !== undefined) return;
    if (scalar && !hop) values[scalar] = { value };
    else if (above && hop && !hop.backTo && !further)
      values[hop.field] = { links: above.entries, target: above.picker.target };
  });
  offerPrefill(picker.target, values);
  window.open(adminUrl(entryPath(picker.target, 'create', locale)));
  withdrawPrefill(picker.target);
}
