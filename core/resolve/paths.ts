import { modelOf, getOwn } from '../model/fields';
import type { Field, Model, Models } from '../model/models';
import { AnnotationError, unknownName } from './problems';

const MAX_STEPS = 6;

export function findField(model: Model, name: string, alsoValid: string[] = []): Field {
  const field = getOwn(model.fields, name);
  if (field) return field;
  const names = [...Object.keys(model.fields), ...alsoValid];
  const error = unknownName(`${model.name} has no field "${name}".`, name, names);
  error.missing = { uid: model.uid, name };
  throw error;
}

/** The model that a relation or component leads to. */
export function targetOf(models: Models, field: Field): Model {
  if (field.target) return modelOf(models, field.target);
  throw new AnnotationError(
    field.type === 'relation'
      ? `The relation "${field.name}" cannot be followed: it is polymorphic, or its other side is missing.`
      : `"${field.name}" is a ${field.type} field, not a relation or component.`,
  );
}

export interface Walk {
  path: string[];
  steps: Field[];
  last: Field;
}

/** Follows a dotted path from a model. */
export function walk(models: Models, model: Model, dotted: string): Walk {
  const path = dotted.split('.');
  if (path.length > MAX_STEPS) throw new AnnotationError(`A path has at most ${MAX_STEPS} steps.`);
  let last = findField(model, path[0] ?? '');
  const steps = [last];
  for (const name of path.slice(1)) {
    last = findField(targetOf(models, last), name);
    steps.push(last);
  }
  return { path, steps, last };
}

/** Follows a path on which every step but the last leads to one entry at most. */
export function walkToOne(models: Models, model: Model, dotted: string): Walk {
  const result = walk(models, model, dotted);
  const many = result.steps.slice(0, -1).find((step) => step.many);
  if (many)
    throw new AnnotationError(`"${many.name}" holds many items, so "${dotted}" is not one value.`);
  return result;
}
