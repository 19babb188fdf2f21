import { translate } from '../../../core/text/messages';
import type { Data } from '../../../core/model/conditions';
import { listOf } from '../../../core/model/fields';
import type { Check } from '../../../core/model/models';
import { termReads } from '../../../core/model/trees';
import { localize } from '../../../core/text/localize';
import { violationOf } from '../../../core/validation/checks';
import { type DueRule, dueRules } from '../../../core/validation/dueRules';
import type { GuardContext, Judge, JudgedRow, Violation } from '../../guard/GuardContext';
import { inputsOf, isLinkList } from '../../guard/inputs';
import { isMeasureName } from '../../guard/measures';
import { countsItems, isComparable, isNotToBlame, leftAlone } from '../../guard/oldData';
import { mayQuoteField } from '../../guard/writerRights';
import { adminOf } from '../../host/adminUser';
import { askValidator } from './askValidator';
import { countLinks, linksOnlyDrafts } from './linkChecks';

/** A message must not quote a limit that comes from a field which the writer may not read. */
function mayQuote(context: GuardContext, { rule: { check }, componentPath }: DueRule) {
  const reads = check.kind === 'min' || check.kind === 'max' ? termReads(check.limit) : [];
  if (!context.ctx) return true;
  return reads.every(
    ([name = '', ...rest]) =>
      adminOf(context.ctx) &&
      !rest.length &&
      !isMeasureName(name) &&
      mayQuoteField(context, componentPath, name),
  );
}

async function messageFor(
  context: GuardContext,
  due: DueRule,
  check: Exclude<Check, { kind: 'use' }>,
  published: boolean,
): Promise<string | undefined> {
  const { rule, field, item, componentPath, model } = due;
  const { language } = context;
  // The entry's own links are not read with it; the check needs only a list of that length.
  const data =
    field && !componentPath.length && isLinkList(field) && countsItems(rule, model)
      ? { ...item.data, [field.name]: new Array(await countLinks(context, due, check)) }
      : item.data;
  const violation = violationOf(check, field, data, { ...context, namesZone: true });
  if (violation)
    return (
      localize(rule.message, language) ??
      (mayQuote(context, due)
        ? translate(violation.id, language, violation.values)
        : translate('rule.assert', language))
    );
  const emptied = check.kind === 'required' && published && (await linksOnlyDrafts(context, due));
  return emptied ? translate('rule.unpublished', language) : undefined;
}

/** Whether an item of the baseline had the same inputs. A validator's are the fields that it read. */
function hadSameInputs(
  context: GuardContext,
  row: JudgedRow,
  due: DueRule,
  old: Data,
  read?: string[],
) {
  const { rule, model, item, componentPath } = due;
  const compared = { model, now: item.data, old };
  if (componentPath.length && !isComparable(context, row, [componentPath[0]?.field])) return false;
  if (!read) return isNotToBlame(context, row, rule, compared);
  const fields = read.filter((name) => name !== 'id').map((name) => [name]);
  return leftAlone(context, row, inputsOf(context.query.models, model, fields), compared);
}

/** The rules that the row breaks, but for those that it broke before with the same inputs. */
export const ruleViolations: Judge = async (context, row) => {
  const { query, model, modelUses, evalContext, limit } = context;
  const dueIn = (entry: Data, view: 'create' | 'edit') =>
    dueRules(query.models, model, modelUses, entry, { evalContext, view }, row.published);
  const violations: Violation[] = [];
  let dueBefore: DueRule[] | undefined;
  for (const due of dueIn(row.entry, row.created ? 'create' : 'edit')) {
    const { rule, item, componentPath } = due;
    const { message, read } =
      rule.check.kind === 'use'
        ? await askValidator(context, due, rule.check)
        : { message: await messageFor(context, due, rule.check, row.published), read: undefined };
    if (!message) continue;
    dueBefore ??= row.baseline ? dueIn(row.baseline, 'edit') : [];
    const excuse = dueBefore.findIndex(
      (old) =>
        old.rule === rule &&
        old.componentPath === componentPath &&
        hadSameInputs(context, row, due, old.item.data, read),
    );
    // Each old item is matched only once, so a second item with the same values is refused.
    if (excuse >= 0) dueBefore.splice(excuse, 1);
    else violations.push({ path: [...item.path, ...listOf(rule.field)], message });
    if (violations.length >= limit) break;
  }
  return violations;
};
