import type { TypeInfo } from '../../../core/api';
import { overlaps, pathOf, rightsPath } from '../../../core/model/components';
import type { Data } from '../../../core/model/conditions';
import { localize } from '../../../core/text/localize';
import { violationOf } from '../../../core/validation/checks';
import { type DueRule, dueRules } from '../../../core/validation/dueRules';
import { ruleReads } from '../../../core/validation/reads';
import { duplicateItems, listPathOf, uniqueMessage } from '../../../core/validation/unique';
import type { FormContext } from '../../form/FormContext';
import { itemFieldKey } from '../../form/paths';
import { labelOf, rootModelOf } from '../../lib/typeInfo';

/**
 * This file finds the declarative rules that the form's values break. Registered validators run
 * only on the server.
 */

/** A rule that a field's value breaks. */
export interface Violation {
  path: string;
  message: string;
  /** Whether the editor has left the field, or another field that the rule compares it with. */
  touched: boolean;
}

type RuleContext = Pick<FormContext, 'info' | 'modelUses' | 'viewContext' | 'language' | 't'>;

const patterns = new Map<string, RegExp>();

function matches(pattern: string, text: string) {
  if (!patterns.has(pattern)) patterns.set(pattern, new RegExp(pattern, 'u'));
  return patterns.get(pattern)?.test(text) ?? true;
}

const rulesFor = (
  { info, modelUses, viewContext }: RuleContext,
  entry: Data,
  publishing: boolean,
) => dueRules(info.models, rootModelOf(info), modelUses, entry, viewContext, publishing);

function runRule(
  { viewContext, language }: RuleContext,
  { rule: { check }, field, item }: DueRule,
) {
  if (check.kind === 'use' || check.kind === 'unique') return undefined;
  return violationOf(check, field, item.data, {
    evalContext: viewContext.evalContext,
    language,
    matches,
  });
}

/**
 * Whether the form has every field that a rule reads. A field that the user may not read looks
 * empty here.
 */
const canRead = ({ rights }: TypeInfo, { model, rule, componentPath }: DueRule) =>
  ruleReads(model, rule).every(
    ([name = '']) =>
      !model.fields[name]?.hidden?.includes('edit') &&
      rights.read.some((path) => overlaps(path, rightsPath(componentPath, name))),
  );

/**
 * Gives the keys of the fields in which a stored entry already breaks a rule. Rules for publishing
 * count only if it is published.
 */
export const storedViolationKeys = (context: RuleContext, entry: Data, published: boolean) =>
  rulesFor(context, entry, published).flatMap((due) =>
    due.field && canRead(context.info, due) && runRule(context, due)
      ? [itemFieldKey(due.item, due.field.name)]
      : [],
  );

/**
 * Gives the names of the fields that a rule compares. Those that only its `when` reads are left
 * out.
 */
function comparedFields({ model, rule }: DueRule): string[] {
  if (!['assert', 'min', 'max', 'unique'].includes(rule.check.kind)) return [];
  return ruleReads(model, { ...rule, when: undefined }).map(([name = '']) => name);
}

/**
 * Finds the violations in the fields that are touched or have an error from a save. No other rule
 * is run, so that typing stays quick. `otherEntry` gives the entry that is known to have the values
 * of a `unique` rule.
 */
export function findViolations(
  context: RuleContext,
  entry: Data,
  touchedKeys: Set<string>,
  hasSaveError: (path: string) => boolean,
  otherEntry: (due: DueRule) => { entry?: string } | undefined = () => undefined,
): Violation[] {
  const rules = rulesFor(context, entry, true);
  let duplicates: DueRule[][] | undefined;
  const collision = (due: DueRule, others: string[]) => {
    const labels = others.map((name) => labelOf(due.model, name, context.language));
    const list = listPathOf(due.item);
    if (list === undefined) {
      const other = otherEntry(due);
      return other && uniqueMessage(labels, other);
    }
    duplicates ??= duplicateItems(rules);
    const twin = duplicates.find((set) => set.includes(due))?.find((each) => each !== due);
    const index = twin?.item.path[list.split('.').length];
    return twin && uniqueMessage(labels, { position: Number(index) + 1 });
  };
  const run = (due: DueRule) =>
    due.rule.check.kind === 'unique' ? collision(due, due.rule.check.with) : runRule(context, due);

  return rules.flatMap((due) => {
    const { rule, field, item } = due;
    if (!field) return [];
    const path = pathOf(item, field.name);
    const touched = [field.name, ...comparedFields(due)].some((name) =>
      touchedKeys.has(itemFieldKey(item, name)),
    );
    const violation = (touched || hasSaveError(path)) && run(due);
    if (!violation) return [];
    const message =
      localize(rule.message, context.language) ?? context.t(violation.id, violation.values);
    return [{ path, touched, message }];
  });
}
