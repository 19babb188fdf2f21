import type { Routes } from '../../../core/api';
import { pathOf } from '../../../core/model/components';
import type { DueRule } from '../../../core/validation/dueRules';
import { uniqueFields, uniqueValues } from '../../../core/validation/unique';
import { type FormContext, localeAndStatus } from '../../form/FormContext';
import { callApi } from '../../lib/api';
import { entryLabel } from '../../lib/entryLabel';

/** What the server has said about the `unique` values of one form. */
export class UniqueAnswers {
  /** By the request as JSON. An answer is missing while it is on its way. */
  private answers = new Map<string, Routes['unique']['response'] | undefined>();

  /** Forgets all, since other entries may have changed. */
  clear() {
    this.answers = new Map();
  }

  /** Gives the entry that has a rule's values, and asks for it once the editor has left the fields. */
  otherEntry(formContext: FormContext, { model, rule, item, componentPath }: DueRule) {
    const { form, refresh } = formContext;
    const fields = uniqueFields(model, rule);
    const values = uniqueValues(fields, item.data);
    if (!values) return undefined;
    const body = {
      componentPath: componentPath.map(({ field }) => field),
      rule: model.rules.indexOf(rule),
      values,
      ref: form.view === 'create' ? form.translates : form.ref,
      ...localeAndStatus(formContext),
    };
    const [key, { answers }] = [JSON.stringify(body), this];
    const focused = document.activeElement?.getAttribute('name');
    const isTyping = fields.some(
      ({ name, type }) => type !== 'relation' && pathOf(item, name) === focused,
    );
    if (!answers.has(key) && !isTyping) {
      answers.set(key, undefined);
      // Without an answer the form says nothing, and the save is checked all the same.
      callApi(form.uid, 'unique', body).then(
        (answer) => answers.set(key, answer) && refresh(),
        () => undefined,
      );
    }
    const { taken, entry } = answers.get(key) ?? {};
    return taken ? { entry: entry && entryLabel(entry) } : undefined;
  }
}
