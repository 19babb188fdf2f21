import { holds } from '../../core/conditions/evaluate';
import type { Data } from '../../core/model/conditions';
import { isData, valueAt } from '../../core/model/fields';
import type { Field } from '../../core/model/models';
import { isShown } from '../../core/validation/visibility';
import type { FormSession } from './FormSession';

/** The path of the item that holds a field: empty for the entry. */
export const holderPath = (path: string, name: string) =>
  path.slice(0, Math.max(path.length - name.length - 1, 0));

export const pathIn = (holder: string, name: string) => (holder ? `${holder}.${name}` : name);

export function dataAt({ entry }: FormSession, holder: string): Data {
  const data = valueAt(entry, holder ? holder.split('.') : []);
  return isData(data) ? data : {};
}

export function isHidden(session: FormSession, holder: string, field: Field): boolean {
  const { formContext } = session;
  return Boolean(
    formContext &&
    (field.hidden?.includes(formContext.form.view) ||
      !isShown(field, dataAt(session, holder), formContext.viewContext)),
  );
}

export function isLocked(session: FormSession, holder: string, field: Field): boolean {
  const { formContext } = session;
  if (!formContext) return false;
  return Boolean(
    field.readOnly?.includes(formContext.form.view) ||
    (field.readOnlyWhen &&
      holds(field.readOnlyWhen, dataAt(session, holder), formContext.viewContext.evalContext)),
  );
}
