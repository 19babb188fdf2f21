import type { Data } from '../../core/model/conditions';
import { listOf, getOwn } from '../../core/model/fields';
import type { Model, Rule } from '../../core/model/models';
import type { GuardContext, JudgedRow } from './GuardContext';
import { fingerprint, type Inputs, isLinkList } from './inputs';

/** The entry, or one of its components, as it is and as it was. */
export interface Comparison {
  model: Model;
  now: Data;
  old: Data;
}

/** Whether another locale's row says anything about these fields of the entry. */
export const isComparable = (
  { model }: GuardContext,
  row: JudgedRow,
  fields: (string | undefined)[],
) => !row.sharedOnly || fields.every((name) => !getOwn(model.fields, name ?? '')?.localized);

/** Whether the write left these inputs as they were. */
export function leftAlone(
  context: GuardContext,
  row: JudgedRow,
  { paths, lists }: Pick<Inputs, 'paths' | 'lists'>,
  compared?: Comparison,
): boolean {
  if (!row.baseline) return false;
  const { model, now, old } = compared ?? {
    model: context.model,
    now: row.entry,
    old: row.baseline,
  };
  const fields = model.kind === 'component' ? [] : [...lists, ...paths.map(([name]) => name)];
  const { models } = context.query;
  return (
    isComparable(context, row, fields) &&
    lists.every((name) => !row.linkChanges?.has(name)) &&
    fingerprint(models, model, now, paths) === fingerprint(models, model, old, paths)
  );
}

/** Whether a rule counts the items or links of its field. */
export const countsItems = ({ check, field }: Rule, model: Model) =>
  check.kind === 'required'
    ? isLinkList(getOwn(model.fields, field ?? ''))
    : (check.kind === 'min' || check.kind === 'max') && check.type === 'count';

/** Whether a list has not moved the wrong way. One that is too long can be shortened step by step. */
function noWorse(row: JudgedRow, { check, field = '' }: Rule, { model, now, old }: Comparison) {
  if (model.kind !== 'component' && isLinkList(model.fields[field]))
    return !row.linkChanges?.get(field)?.[check.kind === 'max' ? 'added' : 'removed'].length;
  const growth = listOf(now[field]).length - listOf(old[field]).length;
  return check.kind === 'max' ? growth <= 0 : growth >= 0;
}

/** Whether the write cannot be the cause if this rule fails: it would have failed before as well. */
export function isNotToBlame(
  context: GuardContext,
  row: JudgedRow,
  rule: Rule,
  compared: Comparison,
) {
  const inputs = context.ruleInputs.get(rule);
  if (!inputs || (inputs.readsUser && row.direct)) return false;
  if (!countsItems(rule, compared.model)) return leftAlone(context, row, inputs, compared);
  return (
    (compared.model.kind === 'component' || isComparable(context, row, [rule.field])) &&
    leftAlone(context, row, inputs.others, compared) &&
    noWorse(row, rule, compared)
  );
}
