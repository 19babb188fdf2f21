import type { RulesLogic } from 'json-logic-js';
import type { Action, Aggregate, Format, Text, Tone, View } from '../schema/basics';
import type { Condition, Expression, Path, Scalar, Term, ValueType } from './conditions';
import type { Picker } from './pickers';

export interface Widget {
  name: string;
  params: Record<string, unknown>;
}

export interface ListedValue {
  value: Scalar;
  label?: Text;
  tone?: Tone;
  when?: Condition;
}

export interface ValueList {
  items: ListedValue[];
  /** A registered source, which supplies the items when they are needed. */
  source?: string;
  allowOther: boolean;
}

export type Check =
  | { kind: 'required' }
  | { kind: 'min' | 'max'; limit: Term; type: ValueType | 'count' }
  | { kind: 'minLength' | 'maxLength'; limit: number }
  | { kind: 'pattern'; pattern: string }
  | { kind: 'format'; format: 'email' | 'url' | 'phone' }
  | { kind: 'assert'; condition: Condition }
  /** `with` has the other fields whose values must be the same for two entries or items to collide. */
  | { kind: 'unique'; with: string[] }
  | { kind: 'use'; name: string; params: Record<string, unknown>; perField: boolean };

export interface Rule {
  check: Check;
  /** Where the message appears; without one it is about the whole entry. */
  field?: string;
  when?: Condition;
  on: 'save' | 'publish';
  message?: Text;
}

export interface Denial<A extends string> {
  roles: string[];
  actions: A[];
}

export interface Field {
  name: string;
  /** Strapi's attribute type; for a custom field, the type that it is stored as. */
  type: string;
  /** The type that a relation, media or component field leads to. */
  target?: string;
  many?: boolean;
  /** The other side of a two-way relation. */
  inverse?: string;
  components?: string[];
  enum?: string[];
  custom?: boolean;
  searchable?: boolean;
  private?: boolean;
  /** Set if Strapi never shows it in the admin, as with a user's reset token. */
  secret?: true;
  /** Whether each locale has a value of its own. */
  localized?: boolean;
  /** Kept by Strapi itself, and so outside the roles' field rights. */
  system?: boolean;
  /** Strapi's own conditional-field rule. */
  stockVisibleWhen?: RulesLogic;

  label?: Text;
  description?: Text;
  placeholder?: Text;
  format?: Format;
  widgets?: Partial<Record<View, Widget>>;
  values?: ValueList;
  hidden?: View[];
  readOnly?: View[];
  /** All must hold: the field's own condition, and those of the groups around it. */
  visibleWhen?: Partial<Record<'create' | 'edit', Condition>>;
  readOnlyWhen?: Condition;
  audit?: { stamp: 'user' | 'time'; overwrite: boolean };
  /** The server works the value out on each write, and rounds it to this many decimal places. */
  formula?: { expression: Expression; places: number };
  /** Where the value is copied from. The first step is a to-one relation beside the field. */
  fill?: Path;
  /** Set for a user who may not change the field once it is stored. */
  fillsOnlyNew?: true;
  /** The value in a new entry or item. */
  default?: Exclude<Term, { kind: 'field' | 'computed' }>;
  order?: number;
  span?: number;
  deny?: Denial<'read' | 'write'>[];
}

export interface Group {
  /** The names from the outermost group to this one. */
  id: string;
  label: Text;
  description?: Text;
  columns?: number;
  collapsible: boolean;
  collapsed: boolean;
  visibleWhen?: Condition;
  className?: string;
  fields: string[];
  groups: Group[];
}

export interface Layout {
  style: 'sections' | 'tabs' | 'accordion';
  columns?: number;
  groups: Group[];
}

export interface Highlight {
  id: number;
  when: Condition;
  tone: Tone;
  label?: Text;
  /** Names the label in the URL; rules with one label share it. */
  legend?: string;
  cell?: string;
  className?: string;
}

export interface Total {
  id: number;
  /** A field, a to-one path or a computed column. Without one, the rows are counted. */
  field?: string;
  fn: Aggregate;
  label?: Text;
  where?: Condition;
}

export interface Computed {
  name: string;
  expression: Expression;
  label?: Text;
  format?: Format;
  widgets?: Field['widgets'];
  /** Set if the form shows the value too. */
  inForm?: Pick<Field, 'order' | 'span' | 'visibleWhen'>;
}

/** One value in the title of a component item: a field at a path, or a computed value. */
export interface TitleSlot {
  /** A computed value is described as a decimal field. */
  field: Field;
  path: Path;
  expression?: Expression;
}

export const PERIODS = ['day', 'week', 'month', 'quarter', 'year'] as const;
export type Period = (typeof PERIODS)[number];

export interface Subtotal {
  key: string;
  /** A field or a path. */
  field: string;
  period?: Period;
}

/** A dotted path that a list annotation names. The admin does not have the types along it. */
export interface ListPath {
  path: Path;
  /** The field at its end, and the type or component that has it. */
  field: Field;
  owner: string;
  /** Whether a step leads to many entries. */
  many: boolean;
  /** The labels of the steps by which it is called. */
  labels: Text[];
}

export interface Display {
  /** Literal text, and paths to fill in. */
  label?: (string | string[])[];
  sort: { path: string[]; descending: boolean }[];
}

/** A content type or component, with its annotations checked and resolved. */
export interface Model {
  uid: string;
  kind: 'collectionType' | 'singleType' | 'component';
  name: string;
  drafts: boolean;
  localized: boolean;
  /** Whether any annotation bears on this type, its components' included. */
  annotated: boolean;
  fields: Record<string, Field>;
  layouts?: { create: Layout; edit: Layout };
  display?: Display;
  /** For a component: the literal text and the values of each item's title. */
  title?: (string | TitleSlot)[];
  /** The fields with a `formula`. Each comes after those that it reads. */
  formulas: string[];
  /** The fields with `fill`. Each comes after the relation that it is copied from. */
  fills: string[];
  pickers: Picker[];
  filters: string[];
  /** What the filter bar's entries and stored values are chosen from. */
  filterPickers: Picker[];
  paths: Record<string, ListPath>;
  highlights: Highlight[];
  totals: Total[];
  computed: Computed[];
  subtotals: Subtotal[];
  columns?: string[];
  /** `offered` has all that can be exported, and `columns` what is ticked at first in place of the list's own. */
  export?: { offered: string[]; columns?: string[] };
  rules: Rule[];
  deny: Denial<Action>[];
  hidden: boolean;
}

export type Models = Record<string, Model>;
