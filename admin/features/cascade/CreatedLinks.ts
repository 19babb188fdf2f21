import type { Entry } from '../../../core/api';
import { type FormContext, localeAndStatus } from '../../form/FormContext';
import type { Relation } from '../../form/FormRelations';
import type { FormSession } from '../../form/FormSession';
import { isSameEntry } from '../../host/FormState';
import { callApi } from '../../lib/api';
import { misfitValues } from '../../lib/pickerLabels';

/** Links the entries that the editor makes from a form's pickers. */
export class CreatedLinks {
  /** By the key of the picker and the ref of the entry. */
  private readonly created = new Map<string, Entry>();

  constructor(private readonly session: FormSession) {}

  private get relations() {
    return this.session.relations;
  }

  clear() {
    this.created.clear();
  }

  link(key: string, ref: string, onLinked: (formContext: FormContext, relation: Relation) => void) {
    const { formContext } = this.session;
    const picker = this.relations.get(key)?.picker;
    if (!formContext || !picker) return;
    const body = { picker: picker.key, refs: [ref], ...localeAndStatus(formContext) };
    this.session.requests.send(
      () => callApi(formContext.form.uid, 'entries', body),
      ({ entries: [entry] }) => {
        const [now, current] = [this.session.formContext, this.relations.get(key)];
        if (!now || !current || !isSameEntry(formContext.form, now.form)) return;
        // It may be in another locale, or the user may have the right to create it but not to read it.
        if (!entry) return now.notify(now.t('picker.notLinked', misfitValues(now, picker, [])));
        this.created.set(`${key}/${ref}`, entry);
        const others = picker.many ? current.entries.filter((each) => each.ref !== ref) : [];
        const linked = { ...current, entries: [...others, entry] };
        this.relations.write(now, current, linked.entries);
        onLinked(now, linked);
      },
    );
  }

  /**
   * Rewrites the relations that others have left in a wrong state, and says whether there were any.
   * A to-one has two links if another editor has replaced the saved one; the editor's own stays. And
   * Strapi adds an entry that was made in its modal without a label, even to a full to-one.
   */
  tidy(formContext: FormContext) {
    for (const relation of this.relations.all().filter(({ picker }) => !picker.narrows)) {
      const { picker, path, saved, entries } = relation;
      const labelled = entries.map((link) =>
        link.label === link.ref ? (this.created.get(`${relation.key}/${link.ref}`) ?? link) : link,
      );
      const lacksLabel = labelled.some(({ label }, index) => label !== entries[index]?.label);
      const hasSurplus =
        !picker.many && saved.length <= 1 && formContext.form.readLinks(path, saved).length > 1;
      if (lacksLabel || hasSurplus) this.relations.write(formContext, relation, labelled);
    }
    return this.relations.writing;
  }
}
