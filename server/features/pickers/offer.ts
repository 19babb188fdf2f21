import type { CurrentLinks, Routes } from '../../../core/api';
import type { Picker } from '../../../core/model/pickers';
import { defaultLocale } from '../../host/settings';
import { leadingSide, LinkGraph } from '../../query/LinkGraph';
import { narrowed } from '../../query/load';
import type { From, Scope } from '../../query/ScopedQuery';
import type { RouteContext } from '../../runtime/defineRoute';
import { sql, type Sql } from '../../sql/Sql';
import { belongs, passesWhere } from './belongs';
import { choosable } from './choosable';

export type OptionsRequest = Routes['options']['request'];

/** The targets that a user may choose from, and the conditions that leave a picker's options. */
export interface Offer {
  targets: From;
  /** For each parent, that a target belongs to it. */
  parents: Sql[][];
  where: Sql[];
  noCycle: Sql[];
  notLinked: Sql[];
}

/** The row that the form edits, if the user may read it. */
async function editedRow({ query, model, requestParams }: RouteContext, ref: string) {
  const from = query.open(model);
  const { scope } = from;
  const where = [query.hasRef(scope, [ref]), ...query.editable(scope)];
  if (query.host.versioned && model.localized) {
    const locale = requestParams.locale ?? (await defaultLocale(query.host.strapi)) ?? '';
    where.push(sql`${query.column(scope, 'locale')} = ${locale}`);
  }
  return narrowed(from, ...where);
}

async function notLinked(context: RouteContext, picker: Picker, scope: Scope, links: CurrentLinks) {
  const { query } = context;
  const { ref, itemId, added = [], removed = [] } = links;
  const notAdded = added.length ? [sql`not (${query.hasRef(scope, added)})`] : [];
  if (!ref || (picker.componentPath.length && !itemId)) return notAdded;

  const holder = picker.componentPath.reduce(
    (from, step) => query.follow(from, [step.field], step.zone && step.component),
    await editedRow(context, ref),
  );
  const saved = query.follow(holder, [picker.field]);
  const where = [
    ...(picker.componentPath.length ? [query.hasId(holder.scope, [itemId])] : []),
    sql`not (${query.hasRef(saved.scope, removed)})`,
    sql`${query.ref(saved.scope)} is not null`,
  ];
  const refs = query.select(sql`${query.ref(saved.scope)} as item`, saved, { where });
  return [...notAdded, query.dialect.notAmong(query.ref(scope), refs)];
}

/** A link closes a loop if its target is the entry, or leads back to it. */
async function noCycle(context: RouteContext, picker: Picker, scope: Scope, ref: string) {
  const { query, model } = context;
  const side = leadingSide(model, picker.field).name;
  const own = await query.ids(await editedRow(context, ref));
  const leadBack = await new LinkGraph(query, model, side).reach(own, side === picker.field);
  return [sql`not (${query.hasId(scope, [...leadBack.keys()])})`];
}

export async function offerOf(
  context: RouteContext,
  picker: Picker,
  { parents, forFilter, ref, linked }: Omit<OptionsRequest, 'picker'>,
): Promise<Offer> {
  const { query, model, requestParams } = context;
  const targets = await choosable(query, model, picker, requestParams);
  const { scope } = targets;
  const only = (index: number) => parents.map((values, at) => (at === index ? values : []));
  return {
    targets,
    parents: picker.parents.map((_, index) => belongs(query, scope, picker, only(index))),
    // Stored entries may link to what `where` no longer allows, and a filter must still find them.
    where: forFilter ? [] : passesWhere(query, scope, picker),
    noCycle: picker.noCycles && ref ? await noCycle(context, picker, scope, ref) : [],
    notLinked: linked ? await notLinked(context, picker, scope, linked) : [],
  };
}

/** The rows that are offered. */
export const offered = ({ targets, parents, where, noCycle, notLinked }: Offer) =>
  narrowed(targets, ...parents.flat(), ...where, ...noCycle, ...notLinked);
