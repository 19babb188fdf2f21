import { defaultOf } from '../../../core/conditions/defaults';
import type { Data } from '../../../core/model/conditions';
import type { Field, Model } from '../../../core/model/models';
import type { GuardContext, GuardPart } from '../../guard/GuardContext';
import { addsLocale, isPerLocale } from '../../guard/locales';
import type { Plan } from '../../guard/plan';
import { idsMatching } from '../../guard/readRows';
import { adminOf } from '../../host/adminUser';
import type { Write, WriteAction } from '../../host/Host';
import type { Feature } from '../Feature';
import { fillItems, type Filling } from './fillItems';
import { LinkedRows } from './LinkedRows';
import { copyNotingItems, type NewItems } from './newItems';

const startingFields = (model: Model) =>
  Object.values(model.fields).filter((field) => field.fill ?? field.default);

/** An update can add items and locales. A clone keeps the values that it copies. */
const mayStartValues = ({ modelUses }: Plan, action: WriteAction) =>
  modelUses.some(
    ({ componentPath, model }) =>
      startingFields(model).length > 0 &&
      (action === 'create' ||
        (action === 'update' && (componentPath.length > 0 || model.localized))),
  );

/** The entry's own fields that begin with this write. A new locale has the shared ones already. */
async function newFields(context: GuardContext, write: Write<unknown>): Promise<Field[]> {
  const { query, model } = context;
  const unsent = startingFields(model).filter(({ name }) => write.data[name] === undefined);
  const perLocale = unsent.filter(isPerLocale);
  if (write.action === 'update')
    return perLocale.length && (await addsLocale(context, write)) ? perLocale : [];
  const isTranslation =
    perLocale.length < unsent.length && (await idsMatching(query, model.uid, write.where)).length;
  return isTranslation ? perLocale : unsent;
}

async function start(filling: Filling, model: Model, fields: Field[], items: Data[]) {
  await fillItems(filling, model, fields, items);
  for (const field of fields) {
    const value = defaultOf(field, filling.context.evalContext);
    for (const item of value === undefined ? [] : items)
      if (item[field.name] === undefined) item[field.name] = value;
  }
}

const beforeWrite: GuardPart['beforeWrite'] = async (context, write, progress) => {
  const { plugin, ctx, model } = context;
  // What Strapi copies to the other locales has had its values.
  if (!mayStartValues(context, write.action) || progress.isCopy(write)) return write.data;
  const filling: Filling = {
    context,
    linkedRows: new LinkedRows(context, write),
    access: ctx && adminOf(ctx) && !progress.isForApp ? plugin.accessFor(ctx) : undefined,
  };
  const found: NewItems = new Map();
  const data = copyNotingItems(plugin.models, model, write.data, write.action === 'create', found);
  await start(filling, model, await newFields(context, write), [data]);
  for (const [component, items] of found)
    await start(filling, component, startingFields(component), items);
  return data;
};

/** Gives a new entry or item the values of `fill` and `default`, for the fields that it does not send. */
export const startValues: Feature = { guard: { concerns: mayStartValues, beforeWrite } };
