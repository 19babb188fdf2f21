import type { Path } from '../model/conditions';
import { fieldOf, isToOneRelation, valueType } from '../model/fields';
import type { Field, Model, Models } from '../model/models';
import { dependencyOrder, loopText } from './dependencyOrder';
import type { ModelSource } from './ModelSource';
import type { Storage } from './numberColumns';
import { walkToOne } from './paths';
import { AnnotationError, type Place } from './problems';
import { resolveTerm } from './terms';

/** This file resolves `fill` and `default`, which give a field the value that it starts with. */

const EXAMPLE = 'as in "product.unitPrice"';

/** Whether each value of one field is a value of the other. */
function canHold(field: Field, source: Field) {
  if (field.type === 'relation')
    return isToOneRelation(field) && isToOneRelation(source) && field.target === source.target;
  if (field.type === 'json' || field.type === 'blocks') return source.type === field.type;
  if (field.type.endsWith('integer') && !source.type.endsWith('integer')) return false;
  if (field.enum && !source.enum?.every((value) => field.enum?.includes(value))) return false;
  return Boolean(valueType(field)) && valueType(field) === valueType(source);
}

function describe(models: Models, { type, target, many, enum: values }: Field) {
  if (values) return `an enumeration of ${values.join(', ')}`;
  if (type !== 'relation') return `${/^[aei]/.test(type) ? 'an' : 'a'} ${type} field`;
  return `a to-${many ? 'many' : 'one'} relation to ${models[target ?? '']?.name ?? 'several types'}`;
}

function resolveFill(models: Models, model: Model, field: Field, name: string, place: Place): Path {
  if (/^\.*\//.test(name))
    throw new AnnotationError(`The path starts with a relation beside this field, ${EXAMPLE}.`);
  const { path, steps, last } = walkToOne(models, model, name);
  const [relation] = steps;
  if (!relation || !isToOneRelation(relation) || relation.system || steps.length < 2)
    throw new AnnotationError(
      `Name a to-one relation beside this field, and then the field to copy, ${EXAMPLE}.`,
    );
  if (steps.some(({ secret, type }) => secret ?? type === 'password'))
    throw new AnnotationError(`Strapi keeps "${name}" secret, so it cannot be copied.`);
  if (!canHold(field, last))
    throw new AnnotationError(
      `"${name}" is ${describe(models, last)}, and "${field.name}" is ${describe(models, field)}. "fill" copies a plain value, JSON or one link into a field of the same kind.`,
    );
  if (!field.private && steps.slice(1).some((step) => step.private))
    place
      .as('warning')
      .report(
        new AnnotationError(
          `"${name}" is private, but the content API shows its copy. Make "${field.name}" private too.`,
        ),
      );
  return path;
}

function resolveDefault(models: Models, model: Model, field: Field, input: unknown) {
  const type = valueType(field);
  if (!type)
    throw new AnnotationError(
      `A ${field.type} field cannot have this default, which is for a text, number, boolean, date or time.`,
    );
  // The key's schema does not accept `$field`.
  return resolveTerm(models, model, input, type, field.enum) as Field['default'];
}

export function resolveStartValues(models: Models, { schemas }: Storage, source: ModelSource) {
  const { model, fields } = source;
  const attributes = schemas.find(({ uid }) => uid === model.uid)?.attributes;
  for (const { field, annotations } of fields) {
    if (field.audit)
      for (const key of ['fill', 'default'] as const)
        annotations.refuse(key, `The field's "audit" gives its value. Remove one of the two.`);
    if ((attributes?.[field.name]?.default ?? null) !== null)
      annotations.refuse(
        'default',
        `The field has Strapi's own "default" too. Remove one of the two.`,
      );
    field.fill = annotations.resolve('fill', (name, place) =>
      resolveFill(models, model, field, name, place),
    );
    field.default = annotations.resolve('default', (input) =>
      resolveDefault(models, model, field, input),
    );
  }
  model.fills = dependencyOrder(
    fields.flatMap(({ field }) => (field.fill ? field.name : [])),
    (name) => fieldOf(model, name).fill?.slice(0, 1) ?? [],
    (loop) =>
      fields
        .find(({ field }) => field.name === loop[0])
        ?.annotations.refuse(
          'fill',
          `The fields fill each other in a loop: ${loopText(loop)}. Remove "fill" from one of them.`,
        ),
  );
  for (const { field } of fields) if (!model.fills.includes(field.name)) delete field.fill;
}
