import type { Data } from '../../core/model/conditions';
import { valueType } from '../../core/model/fields';
import type { Model } from '../../core/model/models';
import { nowFor } from '../../core/conditions/time';
import { isAdminRequest } from '../host/access';
import type { Write } from '../host/Host';
import { defaultLocale } from '../host/settings';
import type { GuardContext } from './GuardContext';
import { idsMatching } from './rows';

export const hasStamps = (model: Model) => Object.values(model.fields).some(({ audit }) => audit);

/** Whether an update gives a document a locale that it does not have yet. */
async function addsLocale({ reader, model }: GuardContext, { where, locale }: Write<unknown>) {
  if (!model.localized || !reader.host.versioned) return false;
  const wanted = locale || (await defaultLocale(reader.host.strapi));
  return !(await idsMatching(reader, model.uid, { ...where, locale: wanted })).length;
}

/** The write's data with its `audit` fields filled by the server; what the writer sent for them is dropped. */
export async function stamped(context: GuardContext, write: Write<unknown>): Promise<Data> {
  const { model, evalContext, request } = context;
  const { action } = write;
  if (!hasStamps(model) || action === 'publish' || action === 'discardDraft') return write.data;
  const newLocale = action === 'update' && (await addsLocale(context, write));
  const result = { ...write.data };
  const user = request?.state.user;
  for (const field of Object.values(model.fields)) {
    if (!field.audit) continue;
    const isNew = action !== 'update' || (newLocale && field.localized);
    const who = field.target ? (isAdminRequest(request) ? user?.id : null) : user?.email;
    if (!isNew && !field.audit.overwrite) delete result[field.name];
    else
      result[field.name] =
        field.audit.stamp === 'time' ? nowFor(valueType(field) ?? '', evalContext) : (who ?? null);
  }
  return result;
}
