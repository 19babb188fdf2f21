import { holds } from '../conditions/evaluate';
import type { Data } from '../model/conditions';
import { own } from '../model/fields';
import type { Field, Model, Models, Rule } from '../model/models';
import { type Item, itemsAt, type ModelAtSite } from '../model/sites';
import { isItemShown, isShown, type Occasion } from './visibility';

export interface DueRule extends ModelAtSite {
  rule: Rule;
  item: Item;
  field?: Field;
}

/** Each rule that applies to an entry or to an item in it. The form and the server both start here. */
export function dueRules(
  models: Models,
  root: Model,
  sites: ModelAtSite[],
  entry: Data,
  occasion: Occasion,
  publishing: boolean,
): DueRule[] {
  return sites.flatMap(({ site, model }) => {
    const rules = model.rules.filter((rule) => rule.on === 'save' || publishing || !root.drafts);
    const items = rules.length
      ? itemsAt(entry, site).filter((item) => isItemShown(models, root, site, item, occasion))
      : [];
    return items.flatMap((item) =>
      rules.flatMap((rule) => {
        const field = own(model.fields, rule.field ?? '');
        const due =
          isShown(field, item.data, occasion) && holds(rule.when, item.data, occasion.moment);
        return due ? [{ site, model, rule, item, field }] : [];
      }),
    );
  });
}
