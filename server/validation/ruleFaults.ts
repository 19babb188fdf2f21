import { say } from '../../core/messages';
import { entriesOf, listOf, modelOf } from '../../core/model/fields';
import type { Check } from '../../core/model/models';
import { rightsPath } from '../../core/model/sites';
import { termReads } from '../../core/model/trees';
import { localize } from '../../core/text';
import { failureOf } from '../../core/validation/checks';
import { type DueRule, dueRules } from '../../core/validation/dueRules';
import type { Fault, Judge, Judging } from '../guard/Judging';
import { accessOf, isAdminRequest } from '../host/access';
import { sql, verbatim } from '../sql/Sql';

async function askValidator(
  { plugin, language }: Judging,
  { rule, item, model }: DueRule,
  check: Extract<Check, { kind: 'use' }>,
) {
  try {
    const value = check.perField ? item.data[rule.field ?? ''] : undefined;
    const context = {
      value,
      entry: item.data,
      params: check.params,
      uid: model.uid,
      field: rule.field,
      language,
    };
    const answer = await plugin.extensions.validators.get(check.name)?.(structuredClone(context));
    if (answer === true || answer === undefined) return undefined;
    return (
      localize(rule.message ?? (answer || undefined), language) ?? say('rule.assert', language)
    );
  } catch (error) {
    plugin.strapi.log.error(
      `[annotations] The validator "${check.name}" threw on ${model.uid}: ${error instanceof Error ? error.stack : String(error)}`,
    );
    return say('rule.crashed', language);
  }
}

/** Whether all that a relation links to is a draft, so that its published version would be empty. */
async function linksOnlyDrafts({ reader }: Judging, { field, item }: DueRule) {
  if (field?.type !== 'relation') return false;
  const target = modelOf(reader.models, field.target);
  if (!target.drafts) return false;
  const [linked, published] = [reader.open(target), reader.open(target)];
  const same = [reader.host.refField, ...(target.localized ? ['locale'] : [])];
  const tests = [
    reader.hasId(
      linked.scope,
      entriesOf(item.data[field.name]).map(({ id }) => id),
    ),
    ...same.map(
      (name) => sql`${reader.column(linked.scope, name)} = ${reader.column(published.scope, name)}`,
    ),
    sql`${reader.column(published.scope, 'publishedAt')} is not null`,
  ];
  const both = { ...linked, tables: [...linked.tables, ...published.tables] };
  return !(
    await reader.run(reader.select(verbatim('1 as found'), both, tests, verbatim(' limit 1')))
  ).length;
}

/** A message must not quote a limit that comes from a field which the writer may not read. */
function mayQuote({ plugin, request, model }: Judging, { rule: { check }, site }: DueRule) {
  const reads = check.kind === 'min' || check.kind === 'max' ? termReads(check.limit) : [];
  if (!request || !reads.length) return true;
  const access = isAdminRequest(request) ? accessOf(plugin.strapi, request) : undefined;
  return reads.every(
    ([name = '', ...rest]) =>
      access && !rest.length && !access.restricts(model.uid, rightsPath(site, name)),
  );
}

async function messageFor(
  judging: Judging,
  due: DueRule,
  published: boolean,
): Promise<string | undefined> {
  const { rule, field, item } = due;
  const { language } = judging;
  if (rule.check.kind === 'use') return askValidator(judging, due, rule.check);
  const failure = failureOf(rule.check, field, item.data, judging);
  if (failure)
    return (
      localize(rule.message, language) ??
      (mayQuote(judging, due)
        ? say(failure.id, language, failure.values)
        : say('rule.assert', language))
    );
  const emptied =
    rule.check.kind === 'required' && published && (await linksOnlyDrafts(judging, due));
  return emptied ? say('rule.unpublished', language) : undefined;
}

/** Every rule that the entry breaks as it would be stored, whether or not the write touched the field. */
export const ruleFaults: Judge = async (judging, { entry, written, created, published }) => {
  const { reader, model, sites, moment } = judging;
  const faults: Fault[] = [];
  const occasion = { moment, view: created ? 'create' : 'edit' } as const;
  for (const due of written
    ? dueRules(reader.models, model, sites, entry, occasion, published)
    : []) {
    const message = await messageFor(judging, due, published);
    if (message) faults.push({ path: [...due.item.path, ...listOf(due.rule.field)], message });
  }
  return faults;
};
