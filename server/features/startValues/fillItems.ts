import type { Data, Path } from '../../../core/model/conditions';
import { fieldOf, fillSource, isBlank, isData, modelOf, valueAt } from '../../../core/model/fields';
import type { Field, Model } from '../../../core/model/models';
import { treeOf } from '../../../core/model/trees';
import type { GuardContext } from '../../guard/GuardContext';
import type { Access } from '../../host/access';
import type { LinkedRows } from './LinkedRows';
import { pickedLink } from './pickedLink';

/** One write's means to copy values. */
export interface Filling {
  context: GuardContext;
  linkedRows: LinkedRows;
  /** The rights of the admin user who writes. Any other writer gets each copy. */
  access?: Access;
}

/** What is read of a source. A link needs its locale, to be made again. */
function readsOf({ query }: GuardContext, field: Field): Path {
  const isLocalized = field.type === 'relation' && modelOf(query.models, field.target).localized;
  return isLocalized ? [...fillSource(field), 'locale'] : fillSource(field);
}

/** Copies what one relation links to into those of the fields that an item does not send. */
async function fillFrom(
  { context, linkedRows, access }: Filling,
  relation: Field,
  fields: Field[],
  items: Data[],
) {
  const { models, host } = context.query;
  const unsent = (item: Data) => fields.filter(({ name }) => item[name] === undefined);
  const picks = items.flatMap((item) => {
    const link = unsent(item).length ? pickedLink(item[relation.name], host.versioned) : undefined;
    return link ? { item, link } : [];
  });
  if (!picks.length) return;
  const sources = await linkedRows.read(
    context.query.with({ access }),
    modelOf(models, relation.target),
    picks.map(({ link }) => link),
    treeOf(fields.map((field) => readsOf(context, field))),
  );
  for (const [index, { item }] of picks.entries()) {
    for (const field of unsent(item)) {
      const value = valueAt(sources[index], fillSource(field));
      if (isBlank(value)) continue;
      const isLink = field.type === 'relation' && isData(value);
      const copy = isLink ? await linkedRows.asInput(modelOf(models, field.target), value) : value;
      if (copy !== undefined) item[field.name] = copy;
    }
  }
}

/** Applies `fill` to these fields of some new items of one component, or of a new entry. */
export async function fillItems(filling: Filling, model: Model, fields: Field[], items: Data[]) {
  const filled = model.fills.map((name) => fieldOf(model, name)).filter((f) => fields.includes(f));
  // `fills` is in an order in which a filled relation has its link before anything is copied from it.
  for (const name of new Set(filled.map(({ fill = [] }) => fill[0] ?? ''))) {
    const relation = fieldOf(model, name);
    const own = filled.filter(({ fill }) => fill?.[0] === name);
    // A copy that the writer cannot read reveals nothing, so it does not need their rights.
    const hidden = own.filter((field) => filling.access?.hides(model, field));
    const shown = own.filter((field) => !hidden.includes(field));
    await fillFrom({ ...filling, access: undefined }, relation, hidden, items);
    await fillFrom(filling, relation, shown, items);
  }
}
