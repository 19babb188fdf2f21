import { listOf, modelOf } from '../../../core/model/fields';
import type { Check } from '../../../core/model/models';
import type { DueRule } from '../../../core/validation/dueRules';
import type { GuardContext } from '../../guard/GuardContext';
import { numeral, sql } from '../../sql/Sql';

/** What a rule's relation links to, from the entry or item that holds it. */
function linksOf({ query }: GuardContext, { model, item, rule }: DueRule) {
  const holder = query.open(model);
  holder.where.push(query.hasId(holder.scope, [item.data.id]));
  return query.follow(holder, listOf(rule.field));
}

/** The link table's own rows, which are far quicker to count, unless it has one for each version of a target. */
function linkRows({ query }: GuardContext, { model, item, field }: DueRule) {
  const { database } = query;
  const link = database.link(model.uid, field?.name ?? '');
  const twice =
    query.host.versioned && !model.drafts && modelOf(query.models, field?.target).drafts;
  if (!link.table || twice) return undefined;
  return {
    tables: [database.table(link.table)],
    where: [sql`${database.name(link.source)} = ${numeral(Number(item.data.id))}`],
  };
}

/** Counts a relation's links in the database, no further than the check needs. */
export async function countLinks(
  context: GuardContext,
  due: DueRule,
  check: Check,
): Promise<number> {
  const { query } = context;
  const limit = check.kind === 'min' || check.kind === 'max' ? check.limit : undefined;
  const enough = !limit ? 1 : limit.kind === 'value' ? Math.floor(Number(limit.value)) + 1 : 0;
  const links = query.select(sql`1 as one`, linkRows(context, due) ?? linksOf(context, due), {
    limit: enough > 0 && enough < 1e9 ? enough : undefined,
  });
  return query.count(query.derived(links));
}

/** Whether all that a relation links to is a draft, so that its published version would be empty. */
export async function linksOnlyDrafts(context: GuardContext, due: DueRule) {
  const { query } = context;
  if (due.field?.type !== 'relation') return false;
  const target = modelOf(query.models, due.field.target);
  if (!target.drafts) return false;
  const [links, published] = [linksOf(context, due), query.open(target)];
  const both = { ...links, tables: [...links.tables, ...published.tables] };
  const where = [
    ...query.sameEntry(links.scope, published.scope),
    sql`${query.column(published.scope, 'publishedAt')} is not null`,
  ];
  const found = await query.rows({ one: sql`1` }, both, { where, limit: 1 });
  return !found.length;
}
