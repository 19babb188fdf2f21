import type { ComponentType, ReactNode } from 'react';
import type { Entry, TypeInfo } from '../../core/api';
import type { Block, StockField } from '../../core/layout/planLayout';
import type { Data } from '../../core/model/conditions';
import type { Field, Layout, Model } from '../../core/model/models';
import type { FormState } from './FormState';

/** How a field of the stock layout is to change. */
export interface FieldChanges {
  label?: string;
  description?: string;
  placeholder?: string;
  locked: boolean;
  ownInput: boolean;
}

/**
 * The rows that Strapi is to draw for a content type or a component, and the changes to its fields.
 */
export interface EditLayoutPlan {
  info: TypeInfo;
  model: Model;
  layout: Layout;
  /**
   * The rows, in the blocks and the order that they have on the page, so that each can be found by
   * its position.
   */
  blocks: Block[];
  /** A field that the user may see. Strapi draws nothing in a row that does not name one. */
  anchorField?: string;
  changes(name: string): FieldChanges;
}

/** What one of the plugin's cells in a form holds. */
export type CellContent =
  /** `mainField` is the field by which Strapi names the entries of a relation. */
  | { kind: 'field'; info: TypeInfo; model: Model; field: Field; mainField?: string }
  /** The invisible first row of a layout. */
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

/** The props of a cell that holds a field's input. */
export type FieldCellProps = CellProps & { info: TypeInfo; field: Field };

/** The rows of Strapi 5's own relation field, which Strapi loads and draws. */
export interface StockRowsProps {
  /** The id of the saved component item that has the field, or else the entry's ref. */
  holderId?: string;
  /** The saved links that the plugin has loaded, whose labels the rows get. */
  saved: Entry[];
  locked: boolean;
  cloning: boolean;
  /** Whether the relation has no links at all, counting those that are not loaded. */
  isEmpty: boolean;
  /** Is told the ids of the saved links whenever Strapi has loaded them. */
  onLoaded(ids: number[]): void;
  /** Is told of an entry of the target that has been changed in the relation modal. */
  onTargetChanged(ref: string): void;
}

/** What Strapi 5's own relation field lends to the plugin. */
export interface StockPickerProps {
  info: TypeInfo;
  field: Field;
  mainField?: string;
  /** The path in the form. */
  name: string;
  /** The id that the field's label points to. */
  id: string;
  placeholder?: string;
  disabled: boolean;
  /** Empty elements above the label, in place of the search box, and under the linked entries. */
  slots: Record<'above' | 'box' | 'below', Element>;
  /** Takes the input once it is ready, to focus it if the page's address names the field. */
  inputRef(input: HTMLElement | null): void;
  /** Opens the relation modal for a new entry. It says whether it could. */
  openCreateForm(onCreated: (ref: string) => void): boolean;
  Rows: ComponentType<StockRowsProps>;
}

/** A column of the list: one of Strapi's, with what is to change, or a new one. */
export interface Column {
  name: string;
  label?: string;
  cell?(row: Data): ReactNode;
  /** Set if the cell has a link or button of its own, and so cannot be the row's link. */
  interactive?: boolean;
  /** Set for a new column that the server can sort by. */
  sortable?: boolean;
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

/** The changes to Strapi's own Filters menu. Only Strapi 5 has a hook for them. */
export interface FiltersMenu {
  changesFor(info: TypeInfo, name: string): MenuFilter;
  /** Picks one value of a value list. */
  Input: ComponentType<MenuInputProps>;
}

/** A field of Strapi's own edit layout. */
export type LabelledField = StockField & { label: string };

/**
 * Everything that the host puts into Strapi's extension points. `admin/app` assembles it from the
 * features.
 */
export interface Extensions {
  /** Takes the annotated types, and returns the uids of those to leave out of the menu. */
  registerTypes(types: TypeInfo[]): string[];
  isAnnotated(uid: string): boolean;

  /** Runs on every render of every form. */
  useFormDriver(form: FormState): void;
  /** Gives a function to call as the editor saves. If it returns a promise, the save waits for it. */
  useBeforeSave(): () => Promise<void> | undefined;
  /**
   * Plans the form of a type or of one of its components; without a plan, Strapi's layout stays.
   * `cards` says whether the host draws each block as a card, or only the blocks around dynamic
   * zones.
   */
  planEditLayout(
    info: TypeInfo,
    uid: string,
    stock: LabelledField[][],
    view: 'create' | 'edit',
    cards: boolean,
  ): EditLayoutPlan | undefined;
  /** Gives the values with which a new entry of the type starts, as if they were Strapi's defaults. */
  startValues(info: TypeInfo): Data;
  /** Draws each of the plugin's cells in a form. */
  Cell: ComponentType<CellProps>;
  /** Is drawn in the panel beside the form. */
  FormExtras: ComponentType;
  /** Takes the place of the search box in Strapi 5's own relation field. */
  StockPicker?: ComponentType<StockPickerProps>;

  /** Gives the list's columns, from the names of Strapi's own and the labels of all fields. */
  columns(info: TypeInfo, stock: string[], labels: Record<string, string>): Column[];
  /** Takes the names of the final columns, after every plugin has added its own. */
  registerColumns(names: string[]): void;
  /** Is drawn among the list's actions, and from there draws the bar and the footer. */
  ListExtras: ComponentType<{ uid: string }>;
  filtersMenu?: FiltersMenu;

  loadSettingsPage?(): Promise<ComponentType>;
}
