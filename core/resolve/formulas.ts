import { COMPUTED_PLACES, type Expression } from '../model/conditions';
import { fieldOf, valueType } from '../model/fields';
import type { Field, Model, Models } from '../model/models';
import { columnLimits } from '../model/numberColumns';
import { expressionReads } from '../model/trees';
import { VIEWS } from '../schema/basics';
import { dependencyOrder, loopText } from './dependencyOrder';
import { resolveExpression } from './expression';
import type { ModelSource } from './ModelSource';
import { type Storage, withDigits } from './numberColumns';
import { walk } from './paths';
import { AnnotationError } from './problems';

const INSTEAD = 'Write it in "computed" on the type, which is worked out whenever it is shown.';

/** A stored result must depend on nothing that can change without a write to the entry. */
function checkReads(models: Models, model: Model, field: Field, expression: Expression) {
  if (JSON.stringify(expression).includes('"kind":"now"'))
    throw new AnnotationError(`A stored value that uses today() is wrong by tomorrow. ${INSTEAD}`);
  for (const path of expressionReads(expression)) {
    const name = path.join('.');
    const { steps } = walk(models, model, name);
    const link = steps.find(({ type }) => type === 'relation' || type === 'media');
    if (link)
      throw new AnnotationError(
        `A formula reads only the entry's own fields and components, and "${link.name}" leads to another entry. Copy the value into a field with "fill", or use "computed" on the type, which is not stored.`,
      );
    if (steps.some(({ system }) => system))
      throw new AnnotationError(
        `Strapi sets "${name}" itself, after the formula is worked out. ${INSTEAD}`,
      );
    if (model.localized && !field.localized && steps[0]?.localized)
      throw new AnnotationError(
        `"${field.name}" is the same in all locales, but "${name}" is not. Localize "${field.name}" too.`,
      );
  }
}

/** Gives the model's fields their formulas, and the model the order in which they are worked out. */
export function resolveFormulas(models: Models, storage: Storage, { model, fields }: ModelSource) {
  for (const { field, annotations } of fields) {
    field.formula = annotations.resolve('formula', (source) => {
      if (valueType(field) !== 'number')
        throw new AnnotationError(
          `A formula gives a number, which a ${field.type} field does not hold. Use an integer, decimal or float field.`,
        );
      const expression = resolveExpression(models, model, source);
      checkReads(models, model, field, expression);
      // SQLite could keep more places, but a formula gives the same value on every database.
      const places = columnLimits(withDigits(storage, model, field))?.places ?? COMPUTED_PLACES;
      return { expression, places: Math.min(places, COMPUTED_PLACES) };
    });
  }

  const names = fields.flatMap(({ field }) => (field.formula ? field.name : []));
  const needs = (name: string) =>
    expressionReads(fieldOf(model, name).formula?.expression as Expression).map(
      ([first = '']) => first,
    );
  model.formulas = dependencyOrder(names, needs, (loop) =>
    fields
      .find(({ field }) => field.name === loop[0])
      ?.annotations.refuse(
        'formula',
        `The formulas form a loop: ${loopText(loop)}. Change one of them.`,
      ),
  );

  for (const { field, annotations } of fields) {
    if (!model.formulas.includes(field.name)) {
      delete field.formula;
      continue;
    }
    field.readOnly = VIEWS;
    for (const key of ['fill', 'default'] as const)
      annotations.refuse(key, `The field's "formula" gives its value. Remove one of the two.`);
  }
}
