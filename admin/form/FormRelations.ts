import type { Entry, ParentValues, TypeInfo } from '../../core/api';
import { MAX_LINKS } from '../../core/api/links';
import { holderAt, type Item, itemsAt, pathOf } from '../../core/model/components';
import type { Data, Scalar } from '../../core/model/conditions';
import { isBlank, listOf } from '../../core/model/fields';
import type { Parent, Picker } from '../../core/model/pickers';
import { callApi } from '../lib/api';
import { titled } from '../lib/entryLabel';
import { rootModelOf } from '../lib/typeInfo';
import { type FormContext, localeAndStatus } from './FormContext';
import type { FormRequests } from './FormRequests';
import { itemFieldKey } from './paths';
import { SavedLinks } from './SavedLinks';

/** The state of one picker in one item of the form. */
export interface Relation {
  key: string;
  path: string;
  picker: Picker;
  item: Item;
  /** The id of the component item, if it has been saved. */
  itemId?: number;
  /** The links that are stored, as far as they are loaded. */
  saved: Entry[];
  /** How many more links are stored. They come before the loaded ones. */
  unloaded: number;
  /** The links as the editor has them now, without the unloaded ones. */
  entries: Entry[];
  parents: ParentValues;
}

type Relations = Map<string, Relation>;

/** The milliseconds after which a change that Strapi's form has not shown is taken to be none. */
const WRITE_LIMIT = 2000;

/** Copies the data, with another value at a path. */
function withValueAt(data: unknown, [key, ...rest]: string[], value: unknown): unknown {
  if (key === undefined) return value;
  const copy = (Array.isArray(data) ? [...data] : { ...(data as Data) }) as Data;
  copy[key] = withValueAt(copy[key], rest, value);
  return copy;
}

const pickersInForm = (info: TypeInfo) => rootModelOf(info).pickers.filter(({ inForm }) => inForm);

/** Names the field or helper that is a parent of a relation. */
export const parentKey = ({ item }: Relation, { depth, field }: Parent) =>
  itemFieldKey(holderAt(item, depth), field);

function valuesOf(relations: Relations, relation: Relation, parent: Parent): Scalar[] {
  if (parent.picker)
    return (relations.get(parentKey(relation, parent))?.entries ?? []).map(({ ref }) => ref).sort();
  const value = holderAt(relation.item, parent.depth).data[parent.field] as Scalar;
  return listOf(value).filter((each) => !isBlank(each));
}

/**
 * The values of the relations that the plugin follows. Strapi's form does not hold the saved ones.
 */
export class FormRelations {
  /**
   * Whether the relations are those of the form as it is now. Otherwise they are the last known
   * ones.
   */
  ready = false;
  readonly saved: SavedLinks;
  private byKey: Relations = new Map();
  /** The revision of the stored entry that `saved` belongs to. */
  private revision?: string;
  /** The form's values before a write that it has not shown yet. */
  private beforeWrite?: Data;
  /** The values of the `narrowBy` helpers, which are not part of Strapi's form. */
  private readonly helpers = new Map<string, Entry[]>();
  /** What the conditions read of entries that were linked since the form opened. */
  private readonly linkedData = new Map<string, Data | undefined>();

  private awaitedData = 0;

  constructor(private readonly requests: FormRequests) {
    this.saved = new SavedLinks(requests);
  }

  /** Whether a change is on its way into Strapi's form. */
  get writing() {
    return Boolean(this.beforeWrite);
  }

  /** Whether the form has all that is read of its linked entries. */
  get hasLinkedData() {
    return (
      this.ready &&
      !this.awaitedData &&
      !this.all().some(({ picker, unloaded }) => picker.reads && unloaded)
    );
  }

  all = () => [...this.byKey.values()];

  get = (key: string) => this.byKey.get(key);

  atPath = (path: string) => this.all().find((relation) => relation.path === path);

  /**
   * Gives the relation that is a parent of another. It gives nothing for a parent that is a plain
   * field.
   */
  parentOf = (relation: Relation, parent: Parent) => this.get(parentKey(relation, parent));

  /** Reads every relation from the form, once the saved links are there. */
  update(formContext: FormContext) {
    const { form } = formContext;
    if (form.revision !== undefined && form.revision !== this.revision) {
      this.revision = form.revision;
      this.helpers.clear();
      this.linkedData.clear();
      this.saved.reset(formContext, Boolean(form.ref && pickersInForm(formContext.info).length));
    }
    if (this.beforeWrite !== form.values) this.beforeWrite = undefined;
    this.ready = form.revision !== undefined && this.saved.loaded;
    if (!this.ready || this.writing) return;

    const relations = this.read(formContext, form.values, (path, saved, picker) => {
      const links = form.readLinks(path, saved);
      return picker.many ? links : links.slice(-1);
    });
    const incomplete = [...relations.values()].filter((each) => needsMore(formContext, each));
    for (const { picker, itemId } of incomplete) this.saved.loadMore(formContext, picker, itemId);
    if (incomplete.length) this.ready = false;
    else this.byKey = relations;
  }

  /** Gives the relations as they are stored, whatever the editor has done since. */
  stored = (formContext: FormContext) => [
    ...this.read(formContext, formContext.form.initialValues, (_path, saved) => saved).values(),
  ];

  private read(
    { info }: FormContext,
    values: Data,
    linksAt: (path: string, saved: Entry[], picker: Picker) => Entry[],
  ) {
    const relations: Relations = new Map();
    for (const picker of pickersInForm(info)) {
      for (const item of itemsAt(values, picker.componentPath)) {
        const key = itemFieldKey(item, picker.field);
        const path = pathOf(item, picker.field);
        const itemId = (picker.componentPath.length && Number(item.data.id)) || undefined;
        const { entries: saved, total } = this.saved.get(picker, itemId);
        relations.set(key, {
          ...{ key, path, picker, item, itemId, saved, parents: [] },
          unloaded: Math.max(total - saved.length, 0),
          entries: picker.narrows ? (this.helpers.get(key) ?? []) : linksAt(path, saved, picker),
        });
      }
    }
    for (const relation of relations.values())
      relation.parents = relation.picker.parents.map((each) => valuesOf(relations, relation, each));
    return relations;
  }

  write(formContext: FormContext, relation: Relation, entries: Entry[]) {
    const { key, path, picker, saved } = relation;
    this.byKey.set(key, { ...relation, entries });
    if (picker.narrows) {
      this.helpers.set(key, entries);
      return queueMicrotask(formContext.refresh);
    }
    this.awaitWrite(formContext);
    formContext.form.writeLinks(path, entries.map(titled), saved, picker.target);
  }

  /** Sets a parent that is a plain field. */
  writeValue(formContext: FormContext, child: Relation, parent: Parent, value: unknown) {
    const holder = holderAt(child.item, parent.depth);
    if (holder.data[parent.field] !== value)
      this.setValue(formContext, pathOf(holder, parent.field), value);
  }

  /** Sets any plain field. A save waits until the form has the value. */
  setValue(formContext: FormContext, path: string, value: unknown) {
    this.awaitWrite(formContext);
    formContext.form.setValue(path, value);
  }

  private awaitWrite({ form: { values }, refresh }: FormContext) {
    if (this.beforeWrite) return;
    this.beforeWrite = values;
    setTimeout(() => {
      if (this.beforeWrite !== values) return;
      this.beforeWrite = undefined;
      refresh();
    }, WRITE_LIMIT);
  }

  /** Gives the form's values, with each followed relation as the entries that it links to. */
  entry(formContext: FormContext): Data {
    const { values, systemValues } = formContext.form;
    let entry = { ...systemValues, ...values };
    for (const picker of pickersInForm(formContext.info).filter(({ narrows }) => !narrows)) {
      for (const item of itemsAt(values, picker.componentPath)) {
        const { entries = [], unloaded = 0 } = this.get(itemFieldKey(item, picker.field)) ?? {};
        // The ref tells whether two links are to one entry, whichever of its versions they name.
        const linked = entries.map((link) => ({
          documentId: link.ref,
          ...(link.data ?? this.dataOf(formContext, picker, link)),
        }));
        // The links that are not loaded are there to be counted.
        const value = picker.many
          ? Array(unloaded).fill({ id: 0 }).concat(linked)
          : (linked[0] ?? null);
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
      this.awaitedData += 1;
      const body = { picker: picker.key, refs: [ref], ...localeAndStatus(formContext) };
      this.requests.send(
        () => callApi(formContext.form.uid, 'entries', body),
        ({ entries }) => {
          this.awaitedData -= 1;
          this.linkedData.set(key, entries[0]?.data);
        },
      );
    }
    return this.linkedData.get(key) ?? { id };
  }
}

/**
 * Whether the form needs more of a relation's links than it has. A parent's links narrow its
 * children, and conditions may read any link, so those are all loaded unless there are too many.
 */
function needsMore({ info, form }: FormContext, { picker, saved, unloaded }: Relation) {
  if (!unloaded) return false;
  const isParent = rootModelOf(info).pickers.some(({ parents }) =>
    parents.some((parent) => parent.picker === picker.key),
  );
  return (
    (form.needsAllLinks && (picker.ownInput || isParent)) ||
    ((isParent || Boolean(picker.reads)) && saved.length + unloaded <= MAX_LINKS)
  );
}
