import jsonLogic from 'json-logic-js';
import { holds } from '../conditions/evaluate';
import type { Data, Moment } from '../model/conditions';
import { modelOf, own } from '../model/fields';
import type { Field, Model, Models } from '../model/models';
import type { Site } from '../model/pickers';
import { holderAt, type Item } from '../model/sites';

export interface Occasion {
  moment: Moment;
  /** Which layout's groups decide what is visible. */
  view: 'create' | 'edit';
}

/** Whether neither the plugin's conditions nor Strapi's own hide a field. */
export function isShown(field: Field | undefined, data: Data, { moment, view }: Occasion): boolean {
  if (!holds(field?.visibleWhen?.[view], data, moment)) return false;
  return (
    !field?.stockVisibleWhen || jsonLogic.truthy(jsonLogic.apply(field.stockVisibleWhen, data))
  );
}

/** Whether every component field from the entry down to this item is shown. */
export const isItemShown = (
  models: Models,
  root: Model,
  site: Site,
  item: Item,
  occasion: Occasion,
) =>
  site.every((step, depth) => {
    const holder = depth ? modelOf(models, site[depth - 1]?.component) : root;
    return isShown(own(holder.fields, step.field), holderAt(item, depth).data, occasion);
  });
