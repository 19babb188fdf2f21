import type { Data } from '../../../core/model/conditions';
import type { Rule } from '../../../core/model/models';
import { localize } from '../../../core/text/localize';
import { translate } from '../../../core/text/messages';
import type { DueRule } from '../../../core/validation/dueRules';
import {
  duplicateItems,
  listPathOf,
  uniqueFields,
  uniqueMessage,
  uniqueValues,
} from '../../../core/validation/unique';
import type { GuardContext } from '../../guard/GuardContext';
import { fieldLabel } from '../../guard/messageLabels';
import { planFor } from '../../guard/plan';
import { localeOf } from '../../guard/rowKeys';
import { writerAccess } from '../../guard/writerRights';
import { adminOf } from '../../host/adminUser';
import { runningFrame } from '../../host/transactions/frames';
import { type Claim, findCollision, readableCollision, staysInLocale } from './collisions';

export const isInList = ({ item }: DueRule) => listPathOf(item) !== undefined;

/** For each item that repeats an earlier one of its list, the position of that one, from 1. */
export const repeatedItems = (rules: DueRule[]) =>
  new Map(
    duplicateItems(rules).flatMap(([first, ...later]) => {
      const position = Number(first?.item.path.findLast((step) => /^\d+$/.test(step))) + 1;
      return later.map((due) => [due, position] as const);
    }),
  );

/** The message for a collision with an item or an entry. */
export async function collisionMessage(
  context: GuardContext,
  { model, rule }: DueRule,
  other: Parameters<typeof uniqueMessage>[1],
) {
  const labels: string[] = [];
  for (const { name } of uniqueFields(model, rule).slice(1))
    labels.push(await fieldLabel(context, model, name));
  const { id, values } = uniqueMessage(labels, other);
  return localize(rule.message, context.language) ?? translate(id, context.language, values);
}

/** The guard's copy of a rule may read measures, which only the judged row has. */
function asWritten(context: GuardContext, rule: Rule): Rule {
  const { uid } = context.model;
  const index = planFor(context, uid).model.rules.indexOf(rule);
  return context.plugin.models[uid]?.rules[index] ?? rule;
}

/** Names the values, the same for all writers that could collide over them. */
function lockName(claim: Claim) {
  const { componentPath, model, rule, values } = claim;
  const fields = uniqueFields(model, rule).map(({ name }) => name);
  const locale = staysInLocale(claim) ? localeOf({ locale: claim.locale }) : '';
  return JSON.stringify([componentPath, fields, locale, values]);
}

/** The other entry's label, for an admin user who may read it and for the app's own code. */
async function nameForWriter(context: GuardContext, claim: Claim, id: number) {
  const { ctx, query, language } = context;
  if (ctx && !adminOf(ctx)) return undefined;
  const asWriter = query.with({ access: writerAccess(context), language });
  const entry = await readableCollision(asWriter, claim, id);
  return entry && (entry.label || entry.ref);
}

/**
 * Gives a message if another entry has the same values. The row is written already, and the values
 * stay locked until it is committed. So of two writers, the second to get the lock sees the first.
 */
export async function takenMessage(context: GuardContext, entry: Data, due: DueRule) {
  const { model, componentPath, item } = due;
  const values = uniqueValues(uniqueFields(model, due.rule), item.data);
  if (!values) return undefined;
  const claim: Claim = {
    root: context.model,
    rule: asWritten(context, due.rule),
    ref: String(entry[context.query.host.refField]),
    locale: String(entry.locale ?? ''),
    ...{ model, componentPath, values },
  };
  const transaction = context.query.options.trx && runningFrame()?.attempt.transaction;
  if (transaction && !(await transaction.valueLocks.take(claim.root.uid, lockName(claim))))
    return translate('rule.uniqueBusy', context.language);
  const id = await findCollision(context.query.with({ latest: transaction?.repeatsReads }), claim);
  if (!id) return undefined;
  return collisionMessage(context, due, { entry: await nameForWriter(context, claim, id) });
}
