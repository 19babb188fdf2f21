import { canonical } from '../../../core/conditions/canonical';
import { itemsAt, pathOf } from '../../../core/model/components';
import { valueAt } from '../../../core/model/fields';
import type { FormContext } from '../../form/FormContext';
import type { FormSession } from '../../form/FormSession';

/**
 * Puts the formulas' results into Strapi's form, which checks `required`, `min` and `max` before it
 * saves. Doing that on each keystroke would draw the form twice.
 */
export function sendFormulas({ entry, relations }: FormSession, formContext: FormContext) {
  for (const { componentPath, model } of formContext.modelUses)
    for (const item of model.formulas.length ? itemsAt(entry, componentPath) : [])
      for (const name of model.formulas) {
        const held = valueAt(formContext.form.values, [...item.path, name]);
        if (canonical(held, 'number') !== canonical(item.data[name], 'number'))
          relations.setValue(formContext, pathOf(item, name), item.data[name]);
      }
}
