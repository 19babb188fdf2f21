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
import { collisionMessage, isInList, repeatedItems, takenMessage } from './uniqueViolations';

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
  check: Exclude<Check, { kind: 'use' | 'unique' }>,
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

/** What the baseline was due to obey. Of the items under a `unique` rule, only those that broke it. */
function oldRules(rules: DueRule[]) {
  const repeated = repeatedItems(rules);
  return rules.filter(
    (due) => due.rule.check.kind !== 'unique' || !isInList(due) || repeated.has(due),
  );
}

/** The rules that the row breaks, but for those that it broke before with the same inputs. */
export const ruleViolations: Judge = async (context, row) => {
  const { query, model, modelUses, evalContext, limit } = context;
  const dueIn = (entry: Data, view: 'create' | 'edit') =>
    dueRules(query.models, model, modelUses, entry, { evalContext, view }, row.published);
  let dueBefore: DueRule[] | undefined;
  const isExcused = (due: DueRule, read?: string[]) => {
    dueBefore ??= row.baseline ? oldRules(dueIn(row.baseline, 'edit')) : [];
    const excuse = dueBefore.findIndex(
      (old) =>
        old.rule === due.rule &&
        old.componentPath === due.componentPath &&
        hadSameInputs(context, row, due, old.item.data, read),
    );
    // Each old item is matched only once, so a second item with the same values is refused.
    if (excuse >= 0) dueBefore.splice(excuse, 1);
    return excuse >= 0;
  };

  const dueNow = dueIn(row.entry, row.created ? 'create' : 'edit');
  const repeated = repeatedItems(dueNow);
  const newMessage = async (due: DueRule) => {
    const { check } = due.rule;
    if (check.kind === 'unique') {
      const position = repeated.get(due);
      // Values that stay as they were cost no lock and no search.
      if ((isInList(due) && !position) || isExcused(due)) return undefined;
      return position
        ? collisionMessage(context, due, { position })
        : takenMessage(context, row.entry, due);
    }
    const { message, read } =
      check.kind === 'use'
        ? await askValidator(context, due, check)
        : { message: await messageFor(context, due, check, row.published), read: undefined };
    return message && !isExcused(due, read) ? message : undefined;
  };

  const violations: Violation[] = [];
  for (const due of dueNow) {
    const message = await newMessage(due);
    if (message) violations.push({ path: [...due.item.path, ...listOf(due.rule.field)], message });
    if (violations.length >= limit) break;
  }
  return violations;
};
