import type { Data } from '../../../core/model/conditions';
import { entriesOf, isData, listOf } from '../../../core/model/fields';
import type { Field, Model } from '../../../core/model/models';
import { Refusal } from './messages';
import { holdsItems, type Restrictions } from './Restrictions';
import { asInput, comparable, contentFields, holdsDeniedValue, isLink } from './storedValues';

export interface Keeping {
  restrictions: Restrictions;
  /**
   * Set for the shared fields of a new locale. Strapi makes them from the data alone and then writes them
   * over those of the other locales, so the denied values must be copied into the data.
   */
  copies?: boolean;
}

const idOf = (item: unknown) => (isData(item) ? item.id : item) ?? undefined;

/** Whether an item that came without an id has, in every field that the user can see, what a stored one has. */
function looksLike(restrictions: Restrictions, model: Model, sent: Data, stored: Data): boolean {
  return contentFields(model).every((field) => {
    const [now, before] = [sent[field.name], stored[field.name]];
    // Links are sent in too many forms to be compared.
    if (now === undefined || isLink(field) || restrictions.field(model, field, 'read')) return true;
    if (!holdsItems(field)) return comparable(field, now) === comparable(field, before);
    const [items, old] = [entriesOf(now), entriesOf(before)];
    const component = restrictions.below(model, field);
    return (
      items.length === old.length &&
      items.every(
        (item, at) => !component || looksLike(restrictions, component, item, old[at] ?? {}),
      )
    );
  });
}

/**
 * For each sent item of a list, the stored one that it stands for. The form sends ids. MCP, a restored
 * version and a new locale send none, and their items are recognised by what they hold.
 */
function pairItems(
  { restrictions, copies }: Keeping,
  model: Model,
  field: Field,
  sent: unknown[],
  stored: Data[],
  path: string[],
) {
  const free = new Set(stored);
  const hasIds = !copies && sent.some((item) => idOf(item) !== undefined);
  const pairs = sent.map((item) => {
    const data = isData(item) ? item : {};
    const component = restrictions.below(model, field, data);
    const pair = [...free].find(
      (old) =>
        component === restrictions.below(model, field, old) &&
        (hasIds
          ? String(idOf(item)) === String(old.id)
          : component && looksLike(restrictions, component, data, old)),
    );
    if (pair) free.delete(pair);
    return pair;
  });
  // Without ids, an item that is gone beside a new one of its kind may be one that was only edited.
  const added = sent.filter((_, at) => !pairs[at]).filter(isData);
  const mayBeEdited = (old: Data) => {
    const component = restrictions.below(model, field, old);
    return (
      component &&
      holdsDeniedValue(restrictions, component, old) &&
      added.some((item) => restrictions.below(model, field, item) === component)
    );
  };
  if (!hasIds && [...free].some(mayBeEdited))
    throw new Refusal(copies ? 'translated' : 'replaced', path);
  return pairs;
}

/** What is to be written to a component field or dynamic zone that has denied fields in it. */
function keptItems(
  keeping: Keeping,
  model: Model,
  field: Field,
  sent: unknown,
  stored: Data[],
  path: string[],
): unknown {
  const { restrictions, copies } = keeping;
  const kept = (item: unknown, old: Data | undefined, at: string[]) => {
    const component = isData(item) ? restrictions.below(model, field, item) : undefined;
    if (!isData(item) || !component) return item;
    const { id, ...data } = keepDenied(keeping, component, item, old, at);
    // Strapi deletes a component that comes without its id, and makes a new one.
    const finalId = copies ? undefined : (id ?? old?.id);
    return finalId === undefined ? data : { ...data, id: finalId };
  };
  if (field.many) {
    const pairs = pairItems(keeping, model, field, listOf(sent), stored, path);
    if (!Array.isArray(sent)) return kept(sent, pairs[0], path);
    return sent.map((item, at) => kept(item, pairs[at], [...path, String(at)]));
  }
  const [[old], component] = [stored, restrictions.below(model, field)];
  const stays = isData(sent) ? idOf(sent) === undefined || copies : false;
  const replaced = old && !stays && String(idOf(sent)) !== String(old.id);
  if (replaced && component && holdsDeniedValue(restrictions, component, old))
    throw new Refusal('removed', path);
  return Array.isArray(sent) ? sent.map((item) => kept(item, old, path)) : kept(sent, old, path);
}

/** The data of a write, changed so that it leaves every denied value as it is stored. Throws if it cannot. */
export function keepDenied(
  keeping: Keeping,
  model: Model,
  data: Data,
  stored: Data | undefined,
  path: string[] = [],
  fields = contentFields(model),
): Data {
  const { restrictions, copies } = keeping;
  const result = { ...data };
  for (const field of fields) {
    const { name } = field;
    const untouched = restrictions.field(model, field, 'write') || data[name] === undefined;
    if (untouched) {
      delete result[name];
      if (copies && stored) result[name] = asInput(restrictions, model, field, stored[name]);
    } else if (restrictions.within(model, field, 'write')) {
      const items = entriesOf(stored?.[name]);
      result[name] = keptItems(keeping, model, field, data[name], items, [...path, name]);
    }
  }
  return result;
}
