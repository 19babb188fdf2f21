import type { ComponentType, ReactNode } from 'react';
import type { Entry, TypeInfo } from '../../core/api';
import type { Data } from '../../core/model/conditions';
import type { Field, Layout, Model } from '../../core/model/models';
import type { Block, StockField } from '../../core/layout/planLayout';
import type { DesignSystem } from './DesignSystem';

/** An open form, the same on both majors. */
export interface FormState {
  uid: string;
  /** The stored entry that the form started from; for a clone, its origin. */
  ref?: string;
  rowId?: number;
  locale?: string;
  status?: 'draft' | 'published';
  /** Whether the stored entry has a published version. */
  published: boolean;
  view: 'create' | 'edit' | 'details';
  /** Changes when the stored entry does. Missing until the form has its values. */
  revision?: string;
  modified: boolean;
  values: Data;
  /** What Strapi shows, by path. */
  errors: Record<string, string>;
  /** Changes with each save that ends in errors. */
  attempt: unknown;
  dropErrors(paths: string[]): void;
  setValue(path: string, value: unknown): void;
  /** A relation's links now, given those that are stored; nothing if the form is not ready to say. */
  readLinks(path: string, saved: Entry[], target: string): Entry[] | undefined;
  writeLinks(path: string, links: Entry[], saved: Entry[], target: string): void;
}

/** How a field of the stock layout is to change. */
export interface FieldChanges {
  label?: string;
  description?: string;
  placeholder?: string;
  locked: boolean;
  ownInput: boolean;
}

export interface EditLayoutPlan {
  info: TypeInfo;
  model: Model;
  layout: Layout;
  /** As the page has them, so that rows can be found by position. */
  blocks: Block[];
  /** A field that the user may see. Strapi draws nothing in a row that does not name one. */
  anchorField?: string;
  changes(name: string): FieldChanges;
}

/** What the plugin's own cells in a form are told. */
export type CellContent =
  | { kind: 'field'; info: TypeInfo; model: Model; field: Field }
  | { kind: 'anchor'; plan: EditLayoutPlan }
  /** A place for the anchor to draw a heading or the tabs in. */
  | { kind: 'blank' };

export interface CellProps {
  cellContent: CellContent;
  /** The path in the form. */
  name: string;
  label: string;
  hint?: ReactNode;
  placeholder?: string;
  labelAction?: ReactNode;
  required: boolean;
  disabled: boolean;
  error?: string;
  value: unknown;
  onChange(value: unknown): void;
  /** Strapi's own input, for the types that it exports one for. */
  stock(disabled: boolean): ReactNode;
}

/** A column of the list: one of Strapi's, with what is to change, or a new one. */
export interface Column {
  name: string;
  label?: string;
  cell?(row: Data): ReactNode;
}

/** What is to change about a field in Strapi's own Filters menu. */
export interface MenuFilter {
  label?: string;
  list?: { field: Field; labels: { value: string; label: string }[] };
}

export interface MenuInputProps {
  uid: string;
  field: Field;
  label: string;
  value?: string;
  onChange(value: string): void;
}

/** What the features hand to the host to be put into Strapi. */
export interface Extensions {
  Cell: ComponentType<CellProps>;
  ListExtras: ComponentType<{ uid: string }>;
  FormExtras: ComponentType;
  loadSettingsPage(): Promise<ComponentType>;
  useFormDriver(form: FormState): void;
  /** `cards` says whether the host draws each block as a card, or only those around dynamic zones. */
  planEditLayout(
    info: TypeInfo,
    uid: string,
    stock: (StockField & { label: string })[][],
    view: 'create' | 'edit',
    cards: boolean,
  ): EditLayoutPlan | undefined;
  columns(info: TypeInfo, stock: string[], labels: Record<string, string>): Column[];
  menuFilter(info: TypeInfo, name: string): MenuFilter;
  /** Picks one of a value list in that menu. */
  MenuInput: ComponentType<MenuInputProps>;
  /** Told the final columns, after every plugin has added its own. */
  registerColumns(names: string[]): void;
  /** Told which types there are; answers with those to leave out of the menu. */
  registerTypes(types: TypeInfo[]): string[];
}

/** Strapi's admin app, as `register` and `bootstrap` get it. */
export interface App {
  registerPlugin(plugin: { id: string; name: string; apis: object }): void;
  addFields(field: { type: string; Component: unknown }): void;
  addSettingsLink(section: string, link: object): void;
  registerHook<Payload>(name: string, handler: (payload: Payload) => Payload): void;
}

export interface Host extends DesignSystem {
  refField: 'documentId' | 'id';
  register(app: App, extensions: Extensions): void;
  bootstrap(app: App, extensions: Extensions): void;
  get<T>(url: string): Promise<T>;
  post<T>(url: string, body: object, signal?: AbortSignal): Promise<T>;
  /** An object that is the same for everything inside one form. */
  useFormKey(): object;
  /** The rows on the page; nothing while they load. */
  useListRows(): Data[] | undefined;
  useListQuery(): { query: Data; search: string; setQuery(changes: Data): void };
  useNotify(): (message: string) => void;
  /** Opens the component item at an index of a field, where Strapi does not do so for an error. */
  expandItem(cell: Element, index: number): void;
}
