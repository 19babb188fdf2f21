import type { EmptyReason, Entry } from '../../../core/api';
import type { Picker } from '../../../core/model/pickers';
import type { EntryLabeler } from '../../query/EntryLabeler';
import type { ScopedQuery } from '../../query/ScopedQuery';
import { findEntries } from '../../search/findEntries';
import { and, sql } from '../../sql/Sql';
import { type Offer, offered } from './offer';

/** The indexes of the parents that an entry does not belong to. */
async function hidingParents(query: ScopedQuery, { targets, parents }: Offer, { id }: Entry) {
  const fits = parents.map((where, index) => [
    index,
    sql`case when ${and(where)} then 1 else 0 end`,
  ]);
  const where = [query.hasId(targets.scope, [id])];
  const [row] = await query.rows<string>(Object.fromEntries(fits), targets, { where });
  return parents.flatMap((_, index) => (Number(row?.[index]) ? [] : [index]));
}

/** Drops the conditions one by one, from what the editor changes most easily, until the search finds something. */
export async function whyEmpty(
  query: ScopedQuery,
  labeler: EntryLabeler,
  picker: Picker,
  offer: Offer,
  search: string,
): Promise<EmptyReason> {
  const steps: [EmptyReason['reason'], Partial<Offer>][] = [
    ['linked', { notLinked: [] }],
    ['cycle', { noCycle: [] }],
    ['parents', { parents: offer.parents.filter((_, index) => !picker.parents[index]?.helper) }],
    ['parents', { parents: [] }],
    ['where', { where: [] }],
  ];
  const conditions = (each: Offer) => offered(each).where.length - offer.targets.where.length;
  const find = async (each: Offer) =>
    (await findEntries(query, labeler, offered(each), search, 1))[0];

  // Most often nothing matches at all, which one search tells.
  const bare = { ...offer, parents: [], where: [], noCycle: [], notLinked: [] };
  const anywhere = conditions(offer) ? await find(bare) : undefined;
  let loosened = offer;
  for (const [reason, dropped] of anywhere ? steps : []) {
    const before = conditions(loosened);
    loosened = { ...loosened, ...dropped };
    if (conditions(loosened) === before) continue;
    const example = conditions(loosened) ? await find(loosened) : anywhere;
    if (!example) continue;
    return reason === 'parents'
      ? { reason, example, parents: await hidingParents(query, offer, example) }
      : { reason, example };
  }
  return { reason: 'none' };
}
