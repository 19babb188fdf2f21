import { valueType } from '../model/fields';
import { computedField } from '../model/formFields';
import type { Model, Models, TitleSlot } from '../model/models';
import { findField, walkToOne } from './paths';
import { AnnotationError, type Place, within } from './problems';

/** Follows a path that ends in a value which can be written as text. */
function plain(models: Models, model: Model, dotted: string) {
  const { path, last } = walkToOne(models, model, dotted.trim());
  if (!valueType(last))
    throw new AnnotationError(
      `"${dotted}" is a ${last.type} field, which has no value to show. Name ${last.target ? `one of its fields, as in "${dotted}.name"` : 'a text, number or date'}.`,
    );
  return { path, field: last };
}

/** Splits a template into its literal text and what `slot` makes of each name in braces. */
function templateParts<Slot>(template: string, place: Place, slot: (name: string) => Slot) {
  if (template.includes('{{') && !template.match(/(?<!\{)\{[^{}]+\}/))
    place
      .at('label')
      .as('warning')
      .report(
        new AnnotationError(
          'The outer braces are shown as text. Write a field in single braces, as in {name}.',
        ),
      );
  return within(['label'], () => {
    const parts = template
      .split(/\{([^{}]*)\}/)
      .map((part, index) => (index % 2 ? slot(part) : part));
    if (parts.length === 1)
      throw new AnnotationError('The label names no field; write one as {name}.');
    return parts.filter((part) => part !== '');
  });
}

function titleSlot(models: Models, model: Model, written: string): TitleSlot {
  const name = written.trim();
  const computed = model.computed.find((each) => each.name === name);
  if (computed)
    return { field: computedField(computed), path: [], expression: computed.expression };
  const computedNames = model.computed.map((each) => each.name);
  if (!name.includes('.')) findField(model, name, computedNames);
  return plain(models, model, name);
}

const sortKeys = (models: Models, model: Model, sort: string | undefined) =>
  (sort?.split(',') ?? []).map((part) => {
    const [dotted = '', direction = 'asc', ...rest] = part.trim().split(':');
    if (rest.length || !/^(asc|desc)$/i.test(direction))
      throw new AnnotationError('Expected "field:asc" or "field:desc".');
    const { path } = plain(models, model, dotted);
    return { path, descending: direction.toLowerCase() === 'desc' };
  });

/** Gives a content type its `display`, or a component the title of its items. */
export function resolveDisplay(
  models: Models,
  model: Model,
  { label, sort }: { label?: string; sort?: string },
  place: Place,
) {
  const parts = <Slot>(slot: (name: string) => Slot) =>
    label === undefined ? undefined : templateParts(label, place, slot);
  if (model.kind !== 'component') {
    model.display = {
      label: parts((name) => plain(models, model, name).path),
      sort: within(['sort'], () => sortKeys(models, model, sort)),
    };
    return;
  }
  model.title = parts((name) => titleSlot(models, model, name));
  if (sort !== undefined)
    throw new AnnotationError('Items stay in the order that the editor gives them. Remove it.', [
      'sort',
    ]);
}
