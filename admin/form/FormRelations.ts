import type { Entry, ParentValues, Routes } from '../../core/api';
import type { Data, Scalar } from '../../core/model/conditions';
import { isBlank, listOf } from '../../core/model/fields';
import type { Picker } from '../../core/model/pickers';
import { holderAt, type Item, itemsAt, pathOf } from '../../core/model/components';
import { callApi } from '../lib/api';
import type { FormContext } from './FormSession';
import { rootModelOf } from '../lib/typeInfo';

/** One picker in one item of the form. */
export interface Relation {
  key: string;
  path: string;
  picker: Picker;
  item: Item;
  saved: Entry[];
  entries: Entry[];
  parents: ParentValues;
}

export const relationKey = (item: Item, field: string) => `${item.key}/${field}`;

export const localeAndStatus = ({ form: { locale, status } }: FormContext) => ({ locale, status });

function replaced(data: unknown, [key, ...rest]: string[], value: unknown): unknown {
  if (key === undefined) return value;
  const copy = (Array.isArray(data) ? [...data] : { ...(data as Data) }) as Data;
  copy[key] = replaced(copy[key], rest, value);
  return copy;
}

/** The values of the relations that the plugin follows. Strapi's form does not hold the saved ones. */
export class FormRelations {
  relations = new Map<string, Relation>();
  /** Whether `slots` is of the form as it is now; otherwise it is as last known. */
  ready = false;
  failed = false;
  /** The stored entry that `slots` started from. */
  revision?: string;
  private saved?: Routes['links']['response']['links'];
  private readonly helpers = new Map<string, Entry[]>();
  private readonly data = new Map<string, Data | undefined>();

  update(formContext: FormContext) {
    const { form } = formContext;
    const pickers = rootModelOf(formContext.info).pickers.filter(({ inForm }) => inForm);
    this.ready = false;
    if (form.revision === undefined) return;
    if (form.revision !== this.revision) this.fetchSaved(formContext, pickers);
    const { saved } = this;
    if (!saved) return;

    const relations = new Map<string, Relation>();
    let complete = true;
    for (const picker of pickers) {
      for (const item of itemsAt(form.values, picker.componentPath)) {
        const [key, path] = [relationKey(item, picker.field), pathOf(item, picker.field)];
        const stored =
          saved[picker.key]?.[picker.componentPath.length ? String(item.data.id) : ''] ?? [];
        const entries = picker.narrows
          ? (this.helpers.get(key) ?? [])
          : form.readLinks(path, stored, picker.target);
        if (entries)
          relations.set(key, { key, path, picker, item, saved: stored, entries, parents: [] });
        else complete = false;
      }
    }
    if (!complete) return;
    for (const relation of relations.values()) {
      relation.parents = relation.picker.parents.map(({ depth, field, picker }) => {
        const holder = holderAt(relation.item, depth);
        if (picker)
          return relations.get(relationKey(holder, field))?.entries.map(({ ref }) => ref) ?? [];
        return listOf(holder.data[field] as Scalar).filter((value) => !isBlank(value));
      });
    }
    this.relations = relations;
    this.ready = true;
  }

  private fetchSaved(formContext: FormContext, pickers: Picker[]) {
    const { uid, ref, revision } = formContext.form;
    Object.assign(this, { revision, failed: false, saved: ref && pickers.length ? undefined : {} });
    this.helpers.clear();
    if (this.saved || !ref) return;
    const settle = (outcome: object) => {
      if (this.revision !== revision) return;
      Object.assign(this, outcome);
      formContext.refresh();
    };
    callApi(uid, 'links', { ref, ...localeAndStatus(formContext) }).then(
      ({ links }) => settle({ saved: links }),
      () => settle({ failed: true }),
    );
  }

  retry(formContext: FormContext) {
    this.revision = undefined;
    formContext.refresh();
  }

  at = (path: string) => [...this.relations.values()].find((relation) => relation.path === path);

  write(formContext: FormContext, { key, path, picker, saved }: Relation, entries: Entry[]) {
    if (!picker.narrows) return formContext.form.writeLinks(path, entries, saved, picker.target);
    this.helpers.set(key, entries);
    queueMicrotask(formContext.refresh);
  }

  /** The form's values, with each followed relation as the entries that it links to. */
  entry(formContext: FormContext): Data {
    let entry = formContext.form.values;
    for (const picker of rootModelOf(formContext.info).pickers.filter(
      ({ inForm, narrows }) => inForm && !narrows,
    )) {
      for (const item of itemsAt(formContext.form.values, picker.componentPath)) {
        const linked = (this.relations.get(relationKey(item, picker.field))?.entries ?? []).map(
          (link) => link.data ?? this.dataOf(formContext, picker, link),
        );
        entry = replaced(
          entry,
          [...item.path, picker.field],
          picker.many ? linked : (linked[0] ?? null),
        ) as Data;
      }
    }
    return entry;
  }

  private dataOf(formContext: FormContext, picker: Picker, { id, ref }: Entry): Data {
    const key = `${picker.key}/${ref}`;
    if (picker.reads && !this.data.has(key)) {
      this.data.set(key, undefined);
      callApi(formContext.form.uid, 'entries', {
        picker: picker.key,
        refs: [ref],
        ...localeAndStatus(formContext),
      }).then(
        ({ entries }) => (this.data.set(key, entries[0]?.data), formContext.refresh()),
        // Conditions on this entry stay unknown, and the server still judges the save.
        () => undefined,
      );
    }
    return this.data.get(key) ?? { id };
  }
}
