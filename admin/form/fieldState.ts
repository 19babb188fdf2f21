import { holds } from '../../core/conditions/evaluate';
import type { Data } from '../../core/model/conditions';
import { isData, valueAt } from '../../core/model/fields';
import type { Field } from '../../core/model/models';
import { isShown } from '../../core/validation/visibility';
import type { FormSession } from './FormSession';

export function dataAt({ entry }: FormSession, itemPath: string): Data {
  const data = valueAt(entry, itemPath ? itemPath.split('.') : []);
  return isData(data) ? data : {};
}

export function isHidden(session: FormSession, itemPath: string, field: Field): boolean {
  const { formContext } = session;
  return Boolean(
    formContext &&
    (field.hidden?.includes(formContext.form.view) ||
      !isShown(field, dataAt(session, itemPath), formContext.viewContext)),
  );
}

export function isLocked(session: FormSession, itemPath: string, field: Field): boolean {
  const { formContext } = session;
  if (!formContext) return false;
  return Boolean(
    field.readOnly?.includes(formContext.form.view) ||
    (field.readOnlyWhen &&
      holds(field.readOnlyWhen, dataAt(session, itemPath), formContext.viewContext.evalContext)),
  );
}
