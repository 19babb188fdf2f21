import type { FilledValue } from '../../../core/api';
import { pathOf } from '../../../core/model/components';
import { fieldOf, getOwn, isBlank, modelOf } from '../../../core/model/fields';
import type { Field } from '../../../core/model/models';
import { type FormContext, localeAndStatus } from '../../form/FormContext';
import type { Relation } from '../../form/FormRelations';
import type { FormSession } from '../../form/FormSession';
import { itemFieldKey } from '../../form/paths';
import { callApi } from '../../lib/api';
import { fieldsToFill, type FillSnapshot, unchangedFields } from './fillDecisions';

/** The fields that take their values from the entry that a relation links to. */
function filledBy({ info, form }: FormContext, { picker, itemId }: Relation): Field[] {
  const isStored = picker.componentPath.length ? itemId : form.ref;
  const model = modelOf(info.models, picker.owner);
  return model.fills
    .map((name) => fieldOf(model, name))
    .filter(({ fill, fillsOnlyNew }) => fill?.[0] === picker.field && !(isStored && fillsOnlyNew));
}

/** A pick whose values have been asked for. */
interface Pick {
  snapshot: FillSnapshot;
  names: string[];
  cancel(): void;
  values?: Record<string, FilledValue>;
}

/** Copies the values of a newly picked entry into the fields with `fill`, in one form. */
export class Fills {
  private revision?: string;
  /** These two are by the key of the relation. */
  private snapshots = new Map<string, FillSnapshot>();
  private readonly picks = new Map<string, Pick>();

  constructor(private readonly session: FormSession) {}

  update(formContext: FormContext) {
    const { form } = formContext;
    const previous = this.revision === form.revision ? this.snapshots : undefined;
    this.revision = form.revision;
    this.snapshots = new Map();
    for (const relation of this.session.relations.all()) {
      const fields = filledBy(formContext, relation);
      if (fields.length) this.snapshots.set(relation.key, this.snapshotOf(relation, fields));
    }

    for (const [key, pick] of this.picks) {
      const isCurrent = previous && this.snapshots.get(key)?.ref === pick.snapshot.ref;
      if (isCurrent && !pick.values) continue;
      pick.cancel();
      this.picks.delete(key);
      if (isCurrent) this.write(formContext, key, pick);
    }
    // Discarding the edits brings the saved links back, and must fill nothing.
    for (const [key, snapshot] of form.modified ? this.snapshots : []) {
      const names = fieldsToFill(previous?.get(key), snapshot);
      if (names.length) this.ask(formContext, key, snapshot, names);
    }
  }

  private snapshotOf({ item, entries, saved }: Relation, fields: Field[]): FillSnapshot {
    const textOf = ({ name, type }: Field) => {
      const value =
        type === 'relation'
          ? this.session.relations.get(itemFieldKey(item, name))?.entries[0]?.ref
          : item.data[name];
      return isBlank(value) ? '' : JSON.stringify(value);
    };
    return {
      ref: entries[0]?.ref,
      savedRef: saved[0]?.ref,
      values: Object.fromEntries(fields.map((field) => [field.name, textOf(field)])),
    };
  }

  private ask(formContext: FormContext, key: string, snapshot: FillSnapshot, names: string[]) {
    const picker = this.session.relations.get(key)?.picker.key ?? '';
    const body = { picker, ref: snapshot.ref ?? '', ...localeAndStatus(formContext) };
    let isTold = false;
    const cancel = this.session.requests.send(
      (signal) => callApi(formContext.form.uid, 'filled', body, '', signal),
      ({ values }) => (pick.values = values),
      () => {
        if (!isTold) formContext.notify(formContext.t('fill.failed'));
        isTold = true;
      },
    );
    const pick: Pick = { snapshot, names, cancel };
    this.picks.set(key, pick);
  }

  /** Writes all the values at once, so that a cascade sees a parent and its child change together. */
  private write(formContext: FormContext, key: string, { snapshot, names, values = {} }: Pick) {
    const { relations } = this.session;
    const [relation, now] = [relations.get(key), this.snapshots.get(key)];
    if (!relation || !now) return;
    // What the editor typed while the answer was on its way stays.
    const untouched = unchangedFields(snapshot, now).filter((name) => names.includes(name));
    for (const { name, type } of filledBy(formContext, relation)) {
      const filled = untouched.includes(name) && getOwn(values, name);
      if (!filled) continue;
      const given = 'link' in filled ? filled.link?.ref : filled.value;
      if (now.values[name] === (isBlank(given) ? '' : JSON.stringify(given))) continue;
      const target = relations.get(itemFieldKey(relation.item, name));
      if ('value' in filled) {
        const value = type === 'json' ? formContext.form.jsonValue(filled.value) : filled.value;
        relations.setValue(formContext, pathOf(relation.item, name), value);
      } else if (target) relations.write(formContext, target, filled.link ? [filled.link] : []);
    }
  }
}
