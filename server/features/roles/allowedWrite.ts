import type { Data } from '../../../core/model/conditions';
import { entriesOf, getOwn, isData } from '../../../core/model/fields';
import type { Field, Model } from '../../../core/model/models';
import type { Action } from '../../../core/schema/basics';
import type { DataCall } from '../../host/data/DataCall';
import { fieldWithDeniedChanges } from './discardedValues';
import { keepDenied } from './keepDenied';
import { Refusal } from './messages';
import { holdsItems, type Restrictions } from './Restrictions';
import { asInput, contentFields, populateOf } from './storedValues';

/** One write by a user who is denied something. */
export interface Writing {
  restrictions: Restrictions;
  model: Model;
  call: DataCall;
  /** Whether an item of a component sits inside something that the user may not change. */
  isDeniedItem(component: Model, id: unknown): Promise<boolean>;
}

/** The stored rows that match a filter, with these fields. No hook of the app runs for this. */
const storedRows = (
  { restrictions, model }: Writing,
  where: object,
  fields: Field[],
  limit?: number,
) =>
  restrictions.database.findMany(model.uid, {
    where,
    limit,
    populate: populateOf(restrictions, fields),
  });

const withDenied = ({ restrictions, model }: Writing) =>
  contentFields(model).filter((field) => restrictions.within(model, field, 'write'));

function need({ restrictions, model }: Writing, action: Action) {
  if (restrictions.type(model, action)) throw new Refusal('action', []);
}

/** A polymorphic link can name the field of the other side that it fills, as an upload to an entry does. */
async function checkOtherSides(writing: Writing, data: Data): Promise<void> {
  const { restrictions, model, call } = writing;
  const polymorphic = Object.values(model.fields).filter(
    ({ type, target, name }) => type === 'relation' && !target && data[name] !== undefined,
  );
  for (const field of polymorphic) {
    const sent = data[field.name];
    const links = isData(sent) && !sent.__type ? Object.values(sent) : [sent];
    for (const link of links.flatMap(entriesOf)) {
      const linked = getOwn(restrictions.models, String(link.__type));
      if (!linked) continue;
      const filled = isData(link.__pivot) ? link.__pivot.field : undefined;
      const denied = restrictions
        .otherSides(model, field, linked, 'write')
        .find(({ name }) => !filled || name === filled);
      if (denied) throw new Refusal('field', [denied.name]);
      if (
        filled &&
        (restrictions.type(linked, 'update') || (await writing.isDeniedItem(linked, link.id)))
      )
        throw new Refusal('field', [String(filled)]);
    }
    // A whole new list would also take away the links that the user was not shown.
    const hasDeniedSides = Object.values(restrictions.models).some(
      (other) => restrictions.otherSides(model, field, other, 'write').length,
    );
    const replaces = !isData(sent) || !('connect' in sent || 'disconnect' in sent) || 'set' in sent;
    if (call.action === 'update' && hasDeniedSides && replaces)
      throw new Refusal('field', [field.name]);
  }
}

/** A new locale's shared fields are written over those of the other locales. */
async function forNewLocale(writing: Writing, data: Data, otherLocales: object): Promise<Data> {
  const { restrictions, model } = writing;
  const locked = restrictions.type(model, 'update');
  const shared = (locked ? contentFields(model) : withDenied(writing)).filter(
    ({ localized, type }) => !localized && type !== 'relation' && type !== 'uid',
  );
  const own = contentFields(model).filter((field) => !shared.includes(field));
  const [other] = shared.length ? await storedRows(writing, otherLocales, shared, 1) : [];
  const result = keepDenied({ restrictions }, model, data, undefined, [], other && own);
  if (!other) return result;
  if (!locked) return keepDenied({ restrictions, copies: true }, model, result, other, [], shared);
  for (const field of shared)
    result[field.name] = asInput(restrictions, model, field, other[field.name]);
  return result;
}

async function forCreate(writing: Writing, data: Data): Promise<Data> {
  const { restrictions, model, call } = writing;
  need(writing, 'create');
  if (model.localized && call.otherLocales) return forNewLocale(writing, data, call.otherLocales);
  return keepDenied({ restrictions }, model, data, undefined);
}

async function forUpdate(writing: Writing, data: Data): Promise<Data> {
  const { restrictions, model, call } = writing;
  const mayAddLocale = model.localized && call.otherLocales;
  const isAffected =
    restrictions.contains(model, 'write') ||
    restrictions.type(model, 'create') ||
    restrictions.type(model, 'update');
  if (!isAffected) return data;
  const items = withDenied(writing).filter(
    (field) =>
      holdsItems(field) && field.name in data && !restrictions.field(model, field, 'write'),
  );
  const where = items.length || mayAddLocale ? await call.rows?.() : undefined;
  const [stored] = where ? await storedRows(writing, where, items, 1) : [];
  if (mayAddLocale && !stored) return forCreate(writing, data);
  // Strapi's own bookkeeping, such as a review stage, has permissions of its own.
  if (contentFields(model).some(({ name }) => name in data)) need(writing, 'update');
  return keepDenied({ restrictions }, model, data, stored);
}

/** A clone starts without the denied values. Copying a one-to-one link would take it from the original. */
function forClone(writing: Writing, data: Data): Data {
  const { restrictions, model } = writing;
  need(writing, 'create');
  const result = { ...data };
  for (const field of contentFields(model))
    if (restrictions.field(model, field, 'write') && field.type === 'relation' && field.target)
      result[field.name] = { set: [] };
  return result;
}

async function checkDiscard(writing: Writing) {
  const { restrictions, model, call } = writing;
  need(writing, 'update');
  const fields = withDenied(writing);
  const where = fields.length ? await call.rows?.() : undefined;
  const rows = where ? await storedRows(writing, where, fields) : [];
  for (const draft of rows.filter(({ publishedAt }) => !publishedAt)) {
    const published = rows.find((row) => row.publishedAt && row.locale === draft.locale);
    const changed = published && fieldWithDeniedChanges(restrictions, model, draft, published);
    if (changed) throw new Refusal('discarded', [changed.name]);
  }
}

async function checkDelete(writing: Writing) {
  const { restrictions, model, call } = writing;
  if (!restrictions.type(model, 'delete')) return;
  const where = await call.rows?.();
  if (!where || (await storedRows(writing, where, [], 1)).length) need(writing, 'delete');
}

/** Code can change an item of a component directly, without its entry. */
async function checkItems(writing: Writing) {
  const where = await writing.call.rows?.();
  for (const { id } of where ? await storedRows(writing, where, []) : [])
    if (await writing.isDeniedItem(writing.model, id)) throw new Refusal('action', []);
}

const PREPARE = { create: forCreate, update: forUpdate, clone: forClone };

/** The options with which a write leaves every denied value as it is. Throws a `Refusal` if there are none. */
export async function allowedWrite(writing: Writing): Promise<Data> {
  const { model, call } = writing;
  const { action, params } = call;
  if (model.kind === 'component') await checkItems(writing);
  if (action === 'publish' || action === 'unpublish' || (call.publishes && model.drafts))
    need(writing, 'publish');
  if (action === 'delete') await checkDelete(writing);
  if (action === 'discardDraft') await checkDiscard(writing);
  if (action !== 'create' && action !== 'update' && action !== 'clone') return params;

  const allowed = async (sent: unknown) => {
    const data = isData(sent) ? sent : {};
    await checkOtherSides(writing, data);
    return PREPARE[action](writing, data);
  };
  if (!Array.isArray(params.data)) return { ...params, data: await allowed(params.data) };
  const data: Data[] = [];
  for (const each of params.data) data.push(await allowed(each));
  return { ...params, data };
}
