import type { Data } from '../../../core/model/conditions';
import { getOwn, isData } from '../../../core/model/fields';
import type { Field, Model } from '../../../core/model/models';
import type { Restrictions } from './Restrictions';

/** What a link shows of an entry that may not be read. */
const IDENTITY = [
  'id',
  'documentId',
  'count',
  'locale',
  'status',
  'publishedAt',
  '__component',
  '__type',
];

const NESTING = ['relation', 'media', 'component', 'dynamiczone'];

export function isHidden(restrictions: Restrictions, model: Model, name: string) {
  const field = getOwn(model.fields, name);
  if (field && restrictions.field(model, field, 'read')) return true;
  return restrictions.type(model, 'read') && !IDENTITY.includes(name);
}

/**
 * A polymorphic link, such as a file's `related`, tells neither through which field the other side is
 * linked nor where a component sits. It is left out if that may be a denied place.
 */
const mayBeDenied = (restrictions: Restrictions, model: Model, field: Field, linked: Model) =>
  restrictions.otherSides(model, field, linked, 'read').length > 0 ||
  restrictions.usesOf(linked, 'read').some(({ denied }) => denied);

/** What a relation, media field, component or dynamic zone holds, as the user may see it. */
function readableValue(restrictions: Restrictions, model: Model, field: Field, value: unknown) {
  const readable = (item: unknown): unknown[] => {
    const below = isData(item) ? restrictions.below(model, field, item) : undefined;
    if (!isData(item) || !below) return [item];
    if (
      field.type === 'relation' &&
      !field.target &&
      mayBeDenied(restrictions, model, field, below)
    )
      return [];
    return [readableEntry(restrictions, below, item)];
  };
  if (!Array.isArray(value)) return value === undefined ? value : (readable(value)[0] ?? null);
  const items = value.flatMap(readable);
  const same = items.length === value.length && items.every((item, at) => item === value[at]);
  return same ? value : items;
}

/** The entry without what the user may not read, at any depth. It is copied only if it loses something. */
export function readableEntry(restrictions: Restrictions, model: Model, entry: Data): Data {
  let copy: Data | undefined;
  for (const [name, value] of Object.entries(entry)) {
    const field = getOwn(model.fields, name);
    if (isHidden(restrictions, model, name)) {
      delete (copy ??= { ...entry })[name];
      // Code that has asked for a list may go through it without looking whether it is there.
      if (Array.isArray(value)) Object.defineProperty(copy, name, { value: [], writable: true });
    } else if (field && NESTING.includes(field.type)) {
      const readable = readableValue(restrictions, model, field, value);
      if (readable !== value) (copy ??= { ...entry })[name] = readable;
    }
  }
  return copy ?? entry;
}
