import { getOwn } from './fields';
import type { Computed, Field, Model } from './models';

/** A computed value in the form is laid out and drawn like a decimal field that cannot be edited. */
export const computedField = ({ name, label, format, widgets, inForm }: Computed): Field => ({
  ...{ name, label, format },
  ...inForm,
  type: 'decimal',
  widgets: widgets && { details: widgets.list },
});

export const computedInForm = (model: Model) => model.computed.filter(({ inForm }) => inForm);

/** Finds what a layout names: a field, or a computed value that the form shows. */
export function findFormField(model: Model, name: string): Field | undefined {
  const field = getOwn(model.fields, name);
  const computed = field ? undefined : computedInForm(model).find((each) => each.name === name);
  return computed ? computedField(computed) : field;
}
