import type { Entry, ParentValues, Routes, TypeInfo } from '../../core/api';
import { holderAt, type Item, itemsAt, pathOf } from '../../core/model/components';
import type { Data, Scalar } from '../../core/model/conditions';
import { isBlank, listOf } from '../../core/model/fields';
import type { Parent, Picker } from '../../core/model/pickers';
import { callApi } from '../lib/api';
import { startRequest } from '../lib/request';
import { rootModelOf } from '../lib/typeInfo';
import { type FormContext, localeAndStatus } from './FormContext';
import { itemFieldKey } from './paths';

/** The state of one picker in one item of the form. */
export interface Relation {
  key: string;
  path: string;
  picker: Picker;
  item: Item;
  /** The links that are stored. */
  saved: Entry[];
  /** The links as the editor has them now. */
  entries: Entry[];
  parents: ParentValues;
}

type SavedLinks = Routes['links']['response']['links'];

/** Copies the data, with another value at a path. */
function withValueAt(data: unknown, [key, ...rest]: string[], value: unknown): unknown {
  if (key === undefined) return value;
  const copy = (Array.isArray(data) ? [...data] : { ...(data as Data) }) as Data;
  copy[key] = withValueAt(copy[key], rest, value);
  return copy;
}

const pickersInForm = (info: TypeInfo) => rootModelOf(info).pickers.filter(({ inForm }) => inForm);

/**
 * The values of the relations that the plugin follows. Strapi's form does not hold the saved ones.
 */
export class FormRelations {
  /**
   * Whether the relations are those of the form as it is now. Otherwise they are the last known
   * ones.
   */
  ready = false;
  /** Whether the saved links could not be loaded. */
  failed = false;
  private byKey = new Map<string, Relation>();
  /** The revision of the stored entry that `saved` belongs to. */
  private revision?: string;
  private saved?: SavedLinks;
  private cancelRequest?: () => void;
  /** The values of the `narrowBy` helpers, which are not part of Strapi's form. */
  private readonly helpers = new Map<string, Entry[]>();
  /** What the conditions read of entries that were linked since the form opened. */
  private readonly linkedData = new Map<string, Data | undefined>();

  all = () => [...this.byKey.values()];

  get = (key: string) => this.byKey.get(key);

  atPath = (path: string) => this.all().find((relation) => relation.path === path);

  /**
   * Gives the relation that is a parent of another. It gives nothing for a parent that is a plain
   * field.
   */
  parentOf = ({ item }: Relation, { depth, field }: Parent) =>
    this.get(itemFieldKey(holderAt(item, depth), field));

  /** Reads every relation from the form, once the saved links are there. */
  update(formContext: FormContext) {
    const { form } = formContext;
    const pickers = pickersInForm(formContext.info);
    this.ready = false;
    if (form.revision === undefined) return;
    if (form.revision !== this.revision) this.fetchSaved(formContext, pickers);
    if (!this.saved) return;

    const byKey = new Map<string, Relation>();
    let complete = true;
    for (const picker of pickers) {
      for (const item of itemsAt(form.values, picker.componentPath)) {
        const key = itemFieldKey(item, picker.field);
        const path = pathOf(item, picker.field);
        const itemId = picker.componentPath.length ? String(item.data.id) : '';
        const saved = this.saved[picker.key]?.[itemId] ?? [];
        const entries = picker.narrows
          ? (this.helpers.get(key) ?? [])
          : form.readLinks(path, saved, picker.target);
        if (entries) byKey.set(key, { key, path, picker, item, saved, entries, parents: [] });
        else complete = false;
      }
    }
    if (!complete) return;
    this.byKey = byKey;
    for (const relation of byKey.values())
      relation.parents = relation.picker.parents.map((parent) => this.valuesOf(relation, parent));
    this.ready = true;
  }

  private valuesOf(relation: Relation, parent: Parent): Scalar[] {
    if (parent.picker) return this.parentOf(relation, parent)?.entries.map(({ ref }) => ref) ?? [];
    const value = holderAt(relation.item, parent.depth).data[parent.field] as Scalar;
    return listOf(value).filter((each) => !isBlank(each));
  }

  private fetchSaved(formContext: FormContext, pickers: Picker[]) {
    const { uid, ref, revision } = formContext.form;
    this.cancelRequest?.();
    this.revision = revision;
    this.failed = false;
    this.helpers.clear();
    if (!ref || !pickers.length) {
      this.saved = {};
      return;
    }
    this.saved = undefined;
    this.cancelRequest = startRequest(
      () => callApi(uid, 'links', { ref, ...localeAndStatus(formContext) }),
      ({ data, error }) => {
        this.saved = data?.links;
        this.failed = Boolean(error);
        formContext.refresh();
      },
    );
  }

  /** Loads the saved links again. */
  retry(formContext: FormContext) {
    this.revision = undefined;
    formContext.refresh();
  }

  write(formContext: FormContext, { key, path, picker, saved }: Relation, entries: Entry[]) {
    if (!picker.narrows) return formContext.form.writeLinks(path, entries, saved, picker.target);
    this.helpers.set(key, entries);
    queueMicrotask(formContext.refresh);
  }

  /** Gives the form's values, with each followed relation as the entries that it links to. */
  entry(formContext: FormContext): Data {
    const { values } = formContext.form;
    let entry = values;
    for (const picker of pickersInForm(formContext.info).filter(({ narrows }) => !narrows)) {
      for (const item of itemsAt(values, picker.componentPath)) {
        const links = this.get(itemFieldKey(item, picker.field))?.entries ?? [];
        const linked = links.map((link) => link.data ?? this.dataOf(formContext, picker, link));
        const value = picker.many ? linked : (linked[0] ?? null);
        entry = withValueAt(entry, [...item.path, picker.field], value) as Data;
      }
    }
    return entry;
  }

  /** Gives what the conditions read of a linked entry, and loads that the first time. */
  private dataOf(formContext: FormContext, picker: Picker, { id, ref }: Entry): Data {
    const key = `${picker.key}/${ref}`;
    if (picker.reads && !this.linkedData.has(key)) {
      this.linkedData.set(key, undefined);
      const body = { picker: picker.key, refs: [ref], ...localeAndStatus(formContext) };
      startRequest(
        () => callApi(formContext.form.uid, 'entries', body),
        ({ data }) => {
          // After an error, conditions on this entry stay unknown. The server still checks the
          // save.
          if (!data) return;
          this.linkedData.set(key, data.entries[0]?.data);
          formContext.refresh();
        },
      );
    }
    return this.linkedData.get(key) ?? { id };
  }
}
