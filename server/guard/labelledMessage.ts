import type { Data } from '../../core/model/conditions';
import { getOwn, isData, valueAt } from '../../core/model/fields';
import type { Model } from '../../core/model/models';
import { translate } from '../../core/text/messages';
import { adminOf } from '../host/adminUser';
import type { GuardContext, Violation } from './GuardContext';
import { fieldLabel } from './messageLabels';

/** Names each step of a path as the form does: "Lines 2", and then "Discount". */
async function labelsAlong(
  context: GuardContext,
  model: Model | undefined,
  data: unknown,
  [name = '', ...rest]: string[],
): Promise<string[]> {
  const field = model && getOwn(model.fields, name);
  if (!field) return [];
  const label = await fieldLabel(context, model, name);
  const index = field.many ? rest.slice(0, 1) : [];
  const item = valueAt(data, [name, ...index]);
  const uid = field.target ?? (isData(item) ? String(item.__component) : '');
  const inner = getOwn(context.plugin.models, uid);
  return [
    [label, ...index.map((at) => Number(at) + 1)].join(' '),
    ...(await labelsAlong(context, inner, item, rest.slice(index.length))),
  ];
}

/**
 * Puts the field's label before a message, for the admin's toast. Other writers have the path, and
 * get the message as it is.
 */
export async function labelledMessage(
  context: GuardContext,
  entry: Data,
  { path, message }: Violation,
): Promise<string> {
  if (!path.length || !adminOf(context.ctx)) return message;
  const labels = await labelsAlong(context, context.model, entry, path);
  return translate('guard.field', context.language, { field: labels.join(' › '), message });
}
