import { listOf, modelOf } from '../../core/model/fields';
import type { Check } from '../../core/model/models';
import type { DueRule } from '../../core/validation/dueRules';
import type { GuardContext } from '../guard/GuardContext';
import { EMPTY, numeral, sql, verbatim } from '../sql/Sql';

/** What a rule's relation links to, from the entry or item that holds it. */
function linksOf({ reader }: GuardContext, { model, item, rule }: DueRule) {
  const holder = reader.open(model);
  holder.tests.push(reader.hasId(holder.scope, [item.data.id]));
  return reader.follow(holder, listOf(rule.field));
}

/** The link table's own rows, which are far quicker to count, unless it has one for each version of a target. */
function linkRows({ reader }: GuardContext, { model, item, field }: DueRule) {
  const { database } = reader;
  const link = database.link(model.uid, field?.name ?? '');
  const twice =
    reader.host.versioned && !model.drafts && modelOf(reader.models, field?.target).drafts;
  if (!link.table || twice) return undefined;
  const id = numeral(Number(item.data.id));
  return sql`select 1 as one from ${database.table(link.table)} where ${database.name(link.source)} = ${id}`;
}

/** Counts a relation's links in the database, no further than the check needs. */
export async function countLinks(
  context: GuardContext,
  due: DueRule,
  check: Check,
): Promise<number> {
  const { reader } = context;
  const limit = check.kind === 'min' || check.kind === 'max' ? check.limit : undefined;
  const enough = !limit ? 1 : limit.kind === 'value' ? Math.floor(Number(limit.value)) + 1 : 0;
  const end = enough > 0 && enough < 1e9 ? sql` limit ${numeral(enough)}` : EMPTY;
  const links =
    linkRows(context, due) ?? reader.select(verbatim('1 as one'), linksOf(context, due));
  return Number(
    (await reader.run(sql`select count(*) as total from (${links}${end}) links`))[0]?.total,
  );
}

/** Whether all that a relation links to is a draft, so that its published version would be empty. */
export async function linksOnlyDrafts(context: GuardContext, due: DueRule) {
  const { reader } = context;
  if (due.field?.type !== 'relation') return false;
  const target = modelOf(reader.models, due.field.target);
  if (!target.drafts) return false;
  const [links, published] = [linksOf(context, due), reader.open(target)];
  const both = { ...links, tables: [...links.tables, ...published.tables] };
  const tests = [
    ...reader.sameEntry(links.scope, published.scope),
    sql`${reader.column(published.scope, 'publishedAt')} is not null`,
  ];
  const found = await reader.run(
    reader.select(verbatim('1 as found'), both, tests, verbatim(' limit 1')),
  );
  return !found.length;
}
