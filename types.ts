import type { ComponentType, ReactNode } from 'react';
import type { Text, View } from './core/schema/basics';
import type {
  WrittenFieldAnnotations as FieldAnnotations,
  WrittenModelAnnotations as ModelAnnotations,
} from './core/schema/shortForms';

export type { FieldAnnotations, ModelAnnotations, Text, View };

/** `annotations.config` in `config/plugins`. */
export interface AnnotationsConfig {
  /** Annotations by uid, for schemas that the app does not own. They override the schema's, key by key. */
  models?: Record<string, ModelAnnotations & { fields?: Record<string, FieldAnnotations> }>;
  /** Milliseconds after which a query for totals, options or an export is cancelled. Default: 10000. */
  timeLimit?: number;
}

export type SourceItem = string | number | { value: string | number; label?: Text };

/** Supplies a value list. It is asked whenever the list is shown or enforced, so it may change. */
export type Source = (context: { language: string }) => SourceItem[] | Promise<SourceItem[]>;

export interface ValidatorContext {
  /** The field's value; undefined for a rule on the whole entry. */
  value: unknown;
  /** The entry or component item as it will be stored: its own values, and its to-one links by id. */
  entry: Record<string, unknown>;
  params: Record<string, unknown>;
  uid: string;
  field?: string;
  language: string;
}

/** `true` or nothing accepts; `false` refuses with the rule's message; a text refuses with that text. */
export type ValidatorResult = boolean | Text | undefined | void;
export type Validator = (context: ValidatorContext) => ValidatorResult | Promise<ValidatorResult>;

/** `strapi.plugin('annotations').service('registry')`, for use in `register`. */
export interface ServerRegistry {
  addSource(name: string, source: Source): void;
  addValidator(name: string, validator: Validator): void;
}

export interface WidgetProps<Value = unknown, Params = Record<string, unknown>> {
  view: View;
  value: Value | null;
  /** The value as the field's `format` and `values` write it. */
  text: string;
  params: Params;
  /** For the input's `id`; the plugin draws the label, hint and error around it. */
  id: string;
  name: string;
  label: string;
  placeholder?: string;
  /** For the input's `aria-describedby`. */
  describedBy?: string;
  invalid: boolean;
  disabled: boolean;
  onChange(value: Value | null): void;
}

export interface ParamSpec {
  type: 'string' | 'number' | 'boolean';
  required?: boolean;
  default?: string | number | boolean;
}

export interface WidgetDefinition<Value = unknown, Params = Record<string, unknown>> {
  name: string;
  /** Strapi attribute types, such as `string` or `integer`. */
  types: string[];
  views: View[];
  params?: { [Name in keyof Params]: ParamSpec };
  Component:
    ComponentType<WidgetProps<Value, Params>> | ((props: WidgetProps<Value, Params>) => ReactNode);
}

/** `app.getPlugin('annotations').apis`, for use in an admin `bootstrap`. */
export interface AdminRegistry {
  addWidget<Value, Params>(widget: WidgetDefinition<Value, Params>): void;
}
