import type { Model } from '../../core/model/models';
import { isRequired } from '../../core/validation/isRequired';
import { dataAt } from './fieldState';
import type { FormSession } from './FormSession';

/**
 * Whether a rule requires a field of this entry or item now. The layout adds an asterisk to the
 * label of every such field that has none, whichever input draws it.
 */
export function requiredByRule(session: FormSession, itemPath: string, model: Model, name: string) {
  const evalContext = session.formContext?.viewContext.evalContext;
  return Boolean(evalContext && isRequired(model, name, dataAt(session, itemPath), evalContext));
}
