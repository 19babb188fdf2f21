import { isItemShown } from '../../../core/validation/visibility';
import { isHidden, isLocked } from '../../form/fieldState';
import type { FormContext } from '../../form/FormContext';
import type { FormSession } from '../../form/FormSession';
import { unreadText } from '../../form/unreadText';
import { rootModelOf } from '../../lib/typeInfo';
import { numberInputs, unreadNumbers } from './unreadNumbers';
import type { Violation } from './violations';

/** Follows the number inputs of one form whose text could not be read. */
export class UnreadInputs {
  /** The values that the form opened with, by field key. */
  private stored = new Map<string, unknown>();

  constructor(private readonly session: FormSession) {}

  violations(formContext: FormContext, opened: boolean): Violation[] {
    const { session } = this;
    const { form, info, viewContext } = formContext;
    const { touched } = session.errors;
    if (opened || (!form.modified && !this.stored.size))
      this.stored = new Map(
        numberInputs(formContext, session.entry).map(({ key, value }) => [key, value]),
      );

    return unreadNumbers(formContext, session.entry).flatMap((input) => {
      const { field, item, componentPath, key, path, message } = input;
      const itemPath = item.path.join('.');
      // Text that the editor can no longer reach must not block the save, so the field goes back.
      if (
        isHidden(session, itemPath, field) ||
        isLocked(session, itemPath, field) ||
        !isItemShown(info.models, rootModelOf(info), componentPath, item, viewContext)
      ) {
        const stored = this.stored.get(key);
        form.setValue(path, unreadText(stored) === undefined ? (stored ?? null) : null);
        return [];
      }
      // A number that is half typed is not yet a mistake.
      if (document.activeElement?.getAttribute('name') !== path) touched.add(key);
      return { path, message, touched: touched.has(key) };
    });
  }
}
