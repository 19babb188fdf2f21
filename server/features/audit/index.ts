import type { Data } from '../../../core/model/conditions';
import { valueType } from '../../../core/model/fields';
import type { Model } from '../../../core/model/models';
import { nowFor } from '../../../core/conditions/time';
import { adminOf } from '../../host/adminUser';
import type { Write, WriteAction } from '../../host/Host';
import type { GuardContext } from '../../guard/GuardContext';
import { addsLocale } from '../../guard/locales';
import type { Feature } from '../Feature';

const isStamped = (model: Model, action: WriteAction) =>
  ['create', 'update', 'clone'].includes(action) &&
  Object.values(model.fields).some(({ audit }) => audit);

/** The write's data with its `audit` fields filled by the server; what the writer sent for them is dropped. */
async function stamped(context: GuardContext, write: Write<unknown>): Promise<Data> {
  const { model, evalContext, ctx } = context;
  const { action } = write;
  if (!isStamped(model, action)) return write.data;
  const newLocale = action === 'update' && (await addsLocale(context, write));
  const result = { ...write.data };
  const admin = adminOf(ctx)?.user;
  for (const field of Object.values(model.fields)) {
    if (!field.audit) continue;
    const isNew = action !== 'update' || (newLocale && field.localized);
    const who = field.target ? admin?.id : (admin ?? ctx?.state.user)?.email;
    if (!isNew && !field.audit.overwrite) delete result[field.name];
    else
      result[field.name] =
        field.audit.stamp === 'time' ? nowFor(valueType(field) ?? '', evalContext) : (who ?? null);
  }
  return result;
}

export const audit: Feature = {
  guard: { concerns: ({ model }, action) => isStamped(model, action), beforeWrite: stamped },
};
