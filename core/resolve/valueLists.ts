import { valueType } from '../model/fields';
import type { Field, ListedValue, Model, ValueList } from '../model/models';
import type { FieldAnnotations } from '../schema/field';
import { resolveCondition } from './condition';
import type { ResolveContext } from './ModelSource';
import { AnnotationError, nearestName, type Place, within } from './problems';
import { literal } from './terms';
import { readValueFile } from './valueFile';

function storable(field: Field, value: unknown) {
  if (field.type === 'json') return value as ListedValue['value'];
  const checked = literal(value, valueType(field) ?? 'text', field.enum);
  if (valueType(field) !== 'number') return checked;
  if (field.type.endsWith('integer') && !/^-?\d+$/.test(String(checked)))
    throw new AnnotationError('Expected a whole number.');
  return field.type === 'biginteger' ? String(checked) : Number(checked);
}

function distinct(items: ListedValue[]) {
  const seen = new Set<string>();
  for (const { value, when } of items) {
    // One value may be listed under several conditions.
    const key = JSON.stringify([value, when]);
    if (seen.has(key)) throw new AnnotationError(`The value "${value}" is listed twice.`);
    seen.add(key);
  }
  return items;
}

function fromFile({ readFile }: ResolveContext, field: Field, file: string, place: Place) {
  const warn = (doubt: AnnotationError) => place.at('file').as('warning').report(doubt);
  return readValueFile(readFile(file), warn).map(({ value, label, line }) => {
    try {
      return { value: storable(field, value), label };
    } catch (error) {
      if (!(error instanceof AnnotationError)) throw error;
      throw new AnnotationError(
        `Line ${line} of ${file} has "${value}": ${error.message}`,
        [],
        error.nearest,
      );
    }
  });
}

export function resolveValues(
  context: ResolveContext,
  model: Model,
  field: Field,
  input: NonNullable<FieldAnnotations['values']>,
  place: Place,
  allowOther = false,
): ValueList {
  const type = valueType(field);
  if (
    !(type === 'text' || type === 'number' || type === 'boolean' || field.type === 'json') ||
    field.type === 'richtext'
  ) {
    throw new AnnotationError(`A ${field.type} field cannot have a value list.`);
  }
  if (Array.isArray(input)) {
    const items = input.map((item, index) =>
      within([index], (): ListedValue => {
        if (typeof item !== 'object') return { value: storable(field, item) };
        const value = within(['value'], () => storable(field, item.value));
        const when =
          item.when && within(['when'], () => resolveCondition(context.models, model, item.when));
        return { ...item, value, when };
      }),
    );
    return { items: distinct(items), allowOther };
  }

  const { source, file } = input;
  if ((source === undefined) === (file === undefined))
    throw new AnnotationError('Give either "source" or "file".');
  if (source !== undefined && context.sources && !context.sources.includes(source)) {
    throw new AnnotationError(
      `No source "${source}" is registered.`,
      ['source'],
      nearestName(source, context.sources),
    );
  }
  const items =
    file === undefined
      ? []
      : within(['file'], () => distinct(fromFile(context, field, file, place)));
  return { items, source, allowOther: input.allowOther ?? allowOther };
}
