import type { Data, EvalContext, Path } from '../model/conditions';
import { fieldOf, getOwn, isData } from '../model/fields';
import type { Field, Model, Models } from '../model/models';
import { expressionReads } from '../model/trees';
import { compute } from './compute';

/** A stored value must not depend on who wrote it, so a formula counts a datetime's day in UTC. */
const FOR_STORAGE: EvalContext = { now: new Date(0), timeZone: 'UTC' };

/** What a field's formula gives for an entry or item, in the form that Strapi takes. */
export function formulaValue({ formula, type }: Field, data: Data): number | string | null {
  if (!formula) return null;
  const { expression: of, places: digits } = formula;
  const value = compute({ kind: 'round', of, digits }, data, FOR_STORAGE);
  if (!value) return null;
  // Adding zero turns -0 into 0.
  return type === 'biginteger' ? value.plus(0).toFixed() : Number(value.toFixed()) + 0;
}

/** What a model's own formulas read. */
export const formulaReads = (model: Model): Path[] =>
  model.formulas.flatMap((name) => {
    const { formula } = fieldOf(model, name);
    return formula ? expressionReads(formula.expression) : [];
  });

/** Gives the values of an entry or item with every formula worked out, those of its components first. */
export function withFormulas(models: Models, model: Model, data: Data): Data {
  const result = { ...data };
  for (const { name, type, target } of Object.values(model.fields)) {
    const value = data[name];
    if (!value || (type !== 'component' && type !== 'dynamiczone')) continue;
    const worked = (item: unknown) => {
      const inner = isData(item) && getOwn(models, target ?? String(item.__component));
      return inner ? withFormulas(models, inner, item) : item;
    };
    result[name] = Array.isArray(value) ? value.map(worked) : worked(value);
  }
  for (const name of model.formulas) result[name] = formulaValue(fieldOf(model, name), result);
  return result;
}
