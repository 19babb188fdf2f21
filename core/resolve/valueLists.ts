import { valueType } from '../model/fields';
import type { Field, ListedValue, Model, ValueList } from '../model/models';
import type { FieldAnnotations } from '../schema/field';
import type { ValueFileOptions } from '../schema/valueFile';
import { cellReader } from './cellValues';
import { resolveCondition } from './condition';
import type { ResolveContext } from './ModelSource';
import { AnnotationError, type Place, unknownName, within } from './problems';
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

/** `where` names an item's place for a message. */
function distinct(items: ListedValue[], where: (index: number) => string) {
  const seen = new Map<string, number>();
  items.forEach(({ value, when }, index) => {
    // One value may be listed under several conditions.
    const key = JSON.stringify([value, when]);
    const first = seen.get(key);
    if (first !== undefined)
      throw new AnnotationError(
        `The value "${value}" is listed twice, ${where(first)} and ${where(index)}. Remove one.`,
      );
    seen.set(key, index);
  });
  return items;
}

function numbersOf(field: Field) {
  if (valueType(field) !== 'number') return undefined;
  return field.type.endsWith('integer') ? 'whole' : 'fractional';
}

function fromFile(
  { readFile }: ResolveContext,
  field: Field,
  file: string,
  options: ValueFileOptions,
  place: Place,
) {
  // A guess is of no interest if the file then turns out to be unreadable.
  const doubts: AnnotationError[] = [];
  const rows = readValueFile(readFile(file), (doubt) => doubts.push(doubt), {
    ...options,
    numbers: numbersOf(field),
  });
  const read = cellReader(
    field,
    rows.map(({ value }) => value),
  );
  const items = rows.map(({ value, label, line }, index) => {
    try {
      return { value: storable(field, read(value)), label };
    } catch (error) {
      if (!(error instanceof AnnotationError)) throw error;
      const advice =
        index === 0 && !/\d/.test(value) && !error.nearest && options.header === undefined
          ? ` If the line is a header, add "header": ${line}. If the values are in another column, name it as "value".`
          : '';
      throw new AnnotationError(
        `Line ${line} of ${file} has "${value}": ${error.message}${advice}`,
        [],
        error.nearest,
      );
    }
  });
  distinct(items, (index) => `on line ${rows[index]?.line}`);
  for (const doubt of doubts) place.at('file').as('warning').report(doubt);
  return items;
}

/** A list that dresses up some members of an enumeration is seldom meant to take the others away. */
function warnOfLeftOut(field: Field, items: ListedValue[], place: Place) {
  const members = field.enum ?? (field.type === 'boolean' ? [true, false] : []);
  const leftOut = members.filter((member) => !items.some(({ value }) => value === member));
  if (!leftOut.length || !items.some(({ label, tone, when }) => label ?? tone ?? when)) return;
  const names = leftOut.map((member) => JSON.stringify(member)).join(', ');
  place
    .as('warning')
    .report(
      new AnnotationError(
        `The list leaves out ${names}, which editors then cannot choose. Add what should stay to the list; it needs no label or tone.`,
      ),
    );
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
    throw new AnnotationError(
      `A ${field.type} field cannot have a value list. Use a text, number, enumeration, boolean or JSON field${field.type === 'relation' ? ', or limit the relation with "where"' : ''}.`,
    );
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
    distinct(items, (index) => `as item ${index + 1}`);
    warnOfLeftOut(field, items, place);
    return { items, allowOther };
  }

  const { source, file, allowOther: allowsOther = allowOther, ...options } = input;
  if ((source === undefined) === (file === undefined))
    throw new AnnotationError('Give either "source" or "file", or write the values as a list.');
  if (file !== undefined) {
    const items = within(['file'], () => fromFile(context, field, file, options, place));
    warnOfLeftOut(field, items, place);
    return { items, source, allowOther: allowsOther };
  }
  const [option] = Object.keys(options);
  if (option)
    throw new AnnotationError(`"${option}" is for a "file", not a "source". Remove it.`, [option]);
  if (source !== undefined && context.sources && !context.sources.includes(source)) {
    throw unknownName(
      `No source "${source}" is registered.${source.endsWith('.csv') ? ' A CSV file is named by "file".' : ''}`,
      source,
      context.sources,
      ['source'],
    );
  }
  return { items: [], source, allowOther: allowsOther };
}
