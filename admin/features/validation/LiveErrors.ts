import type { Data } from '../../../core/model/conditions';
import type { FormContext } from '../../form/FormContext';
import type { FormSession } from '../../form/FormSession';
import { rootModelOf } from '../../lib/typeInfo';
import { fixedPaths, messagesToShow, recordSaveErrors, type SaveErrors } from './saveErrors';
import { UniqueAnswers } from './UniqueAnswers';
import { UnreadInputs } from './UnreadInputs';
import { findViolations, storedViolationKeys } from './violations';

/**
 * Keeps one form's errors up to date, with the decisions in `violations.ts` and `saveErrors.ts`.
 */
export class LiveErrors {
  private revision?: string;
  private saveAttempt: unknown;
  private saveErrors: SaveErrors = new Map();

  private readonly errors;
  private readonly unread;
  private readonly unique = new UniqueAnswers();

  constructor(session: FormSession) {
    this.errors = session.errors;
    this.unread = new UnreadInputs(session);
  }

  update(formContext: FormContext, entry: Data) {
    const { form, info, modelUses } = formContext;
    const { touched } = this.errors;
    const opened = this.revision !== form.revision;
    if (opened) {
      this.revision = form.revision;
      this.saveErrors.clear();
      this.unique.clear();
      touched.clear();
    }
    // What the stored entry already breaks is shown as if the editor had been in those fields.
    if (form.view === 'edit' && (opened || !form.modified))
      for (const key of storedViolationKeys(formContext, entry, form.published)) touched.add(key);

    const hasSaveError = (path: string) => path in form.errors || this.saveErrors.has(path);
    const violations =
      form.view === 'details'
        ? []
        : [
            ...this.unread.violations(formContext, opened),
            ...findViolations(formContext, entry, touched, hasSaveError, (due) =>
              this.unique.otherEntry(formContext, due),
            ),
          ];
    const current = { pickers: rootModelOf(info).pickers, modelUses, entry, violations };

    if (form.saveAttempt !== this.saveAttempt && Object.keys(form.errors).length) {
      this.saveErrors = recordSaveErrors(form.errors, current);
      this.errors.failedSaves += 1;
    }
    this.saveAttempt = form.saveAttempt;

    const fixed = fixedPaths(this.saveErrors, current);
    for (const path of fixed) this.saveErrors.delete(path);
    if (fixed.some((path) => path in form.errors)) form.dropErrors(fixed);

    this.errors.messages = messagesToShow(violations, this.saveErrors);
  }
}
