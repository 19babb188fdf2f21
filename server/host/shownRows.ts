import { isDeepStrictEqual } from 'node:util';
import type { Data } from '../../core/model/conditions';
import { isData } from '../../core/model/fields';
import type { DbQuery, KoaContext } from './base/strapi';
import type { Host } from './Host';
import { apartFromList, finalQuery, matchingPart, unseenPage } from './listHooks';
import { asRequestTo, listUrl, pickerUrl } from './listRequest';

const isEmpty = (filter: unknown) =>
  filter === undefined ||
  filter === null ||
  ((isData(filter) || Array.isArray(filter)) && !Object.keys(filter).length);

/** Strapi 5 always asks for drafts or for published versions, while a link may lead to either. */
function inAnyVersion(query: DbQuery) {
  const { publishedAt: _, ...where } = (query.where ?? {}) as Data;
  query.where = where;
  // It says so a second time in a function, which is meant for the populated relations as well.
  if (typeof query.filters === 'function') delete query.filters;
}

/** What the app's hooks add to a list of this type that asks for everything. */
async function addedByHooks(host: Host, uid: string): Promise<DbQuery[]> {
  const load = () => host.loadAnyLocale(uid, unseenPage());
  const before = host.versioned ? inAnyVersion : undefined;
  try {
    const query = await apartFromList(() => finalQuery(host.strapi.db, uid, load, before));
    return isEmpty(query.where) && isEmpty(query.filters) ? [] : [matchingPart(query)];
  } catch (error) {
    const refused = error instanceof Error && /^(Forbidden|Policy)Error$/.test(error.name);
    if (refused) return [{ where: { id: 0 } }];
    throw error;
  }
}

/** The relation for which a request asks, whose picker the app may narrow further than the target's list. */
export interface AskedRelation {
  owner: string;
  field: string;
  target: string;
}

/**
 * Gives the queries that a row must match for the app to show it, as with tenants or soft deletion.
 * There are none for a type that the app leaves alone. The hooks are asked once per type.
 */
export function shownRows(host: Host, adminCtx?: KoaContext, relation?: AskedRelation) {
  const known = new Map<string, Promise<DbQuery[]>>();
  async function ask(uid: string) {
    const hooks = () => addedByHooks(host, uid);
    if (!adminCtx) return hooks();
    const list = { url: listUrl(uid), params: { model: uid } };
    const inList = await asRequestTo(host.strapi, adminCtx, list, hooks);
    if (relation?.target !== uid) return inList;
    const { owner, field } = relation;
    const picker = { url: pickerUrl(owner, field), params: { model: owner, targetField: field } };
    const inPicker = await asRequestTo(host.strapi, adminCtx, picker, hooks);
    return [...inList, ...inPicker.filter((query) => !isDeepStrictEqual(query, inList[0]))];
  }
  return (uid: string) => {
    if (!known.has(uid)) known.set(uid, ask(uid));
    return known.get(uid) as Promise<DbQuery[]>;
  };
}
