import type { Data } from '../../core/model/conditions';
import { valueType } from '../../core/model/fields';
import { nowFor } from '../../core/time';
import { isAdminRequest } from '../host/access';
import type { Judging } from './Judging';

/** The data with its `audit` fields filled by the server; what the writer sent for them is dropped. */
export function stamped(
  { model, moment, request }: Judging,
  data: Data,
  makes: 'entry' | 'locale' | 'nothing',
): Data {
  const result = { ...data };
  const user = request?.state.user;
  for (const field of Object.values(model.fields)) {
    if (!field.audit) continue;
    const isNew = makes === 'entry' || (makes === 'locale' && field.localized);
    const who = field.target ? (isAdminRequest(request) ? user?.id : null) : user?.email;
    if (!isNew && !field.audit.overwrite) delete result[field.name];
    else
      result[field.name] =
        field.audit.stamp === 'time' ? nowFor(valueType(field) ?? '', moment) : (who ?? null);
  }
  return result;
}
