import { holds } from '../conditions/evaluate';
import type { Data } from '../model/conditions';
import { getOwn } from '../model/fields';
import type { Field, Model, Models, Rule } from '../model/models';
import { type Item, itemsAt, type ModelUse } from '../model/components';
import { isItemShown, isShown, type ViewContext } from './visibility';

export interface DueRule extends ModelUse {
  rule: Rule;
  item: Item;
  field?: Field;
}

/** Each rule that applies to an entry or to an item in it. The form and the server both start here. */
export function dueRules(
  models: Models,
  root: Model,
  modelUses: ModelUse[],
  entry: Data,
  viewContext: ViewContext,
  publishing: boolean,
): DueRule[] {
  return modelUses.flatMap(({ componentPath, model }) => {
    const rules = model.rules.filter((rule) => rule.on === 'save' || publishing || !root.drafts);
    const items = rules.length
      ? itemsAt(entry, componentPath).filter((item) =>
          isItemShown(models, root, componentPath, item, viewContext),
        )
      : [];
    return items.flatMap((item) =>
      rules.flatMap((rule) => {
        const field = getOwn(model.fields, rule.field ?? '');
        const due =
          isShown(field, item.data, viewContext) &&
          holds(rule.when, item.data, viewContext.evalContext);
        return due ? [{ componentPath, model, rule, item, field }] : [];
      }),
    );
  });
}
