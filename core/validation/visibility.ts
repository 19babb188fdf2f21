import jsonLogic from 'json-logic-js';
import { holds } from '../conditions/evaluate';
import type { Data, EvalContext } from '../model/conditions';
import { modelOf, getOwn } from '../model/fields';
import type { Field, Model, Models } from '../model/models';
import type { ComponentPath } from '../model/pickers';
import { holderAt, type Item } from '../model/components';

export interface ViewContext {
  evalContext: EvalContext;
  /** Which layout's groups decide what is visible. */
  view: 'create' | 'edit';
}

/** Whether neither the plugin's conditions nor Strapi's own hide a field. */
export function isShown(
  field: Field | undefined,
  data: Data,
  { evalContext, view }: ViewContext,
): boolean {
  if (!holds(field?.visibleWhen?.[view], data, evalContext)) return false;
  return (
    !field?.stockVisibleWhen || jsonLogic.truthy(jsonLogic.apply(field.stockVisibleWhen, data))
  );
}

/** Whether every component field from the entry down to this item is shown. */
export const isItemShown = (
  models: Models,
  root: Model,
  componentPath: ComponentPath,
  item: Item,
  viewContext: ViewContext,
) =>
  componentPath.every((step, depth) => {
    const holder = depth ? modelOf(models, componentPath[depth - 1]?.component) : root;
    return isShown(getOwn(holder.fields, step.field), holderAt(item, depth).data, viewContext);
  });
