import type { ComponentType } from 'react';
import { getOwn } from '../../../core/model/fields';
import type { Field, Widget } from '../../../core/model/models';
import type { BuiltInWidget } from '../../../core/resolve/builtInWidgets';
import type { View } from '../../../core/schema/basics';
import type { AdminRegistry, WidgetDefinition, WidgetProps } from '../../../types';
import { warn } from '../../base/warn';
import { onDemand } from '../../ui/onDemand';
import { type BuiltInProps, isInput } from './BuiltInProps';

const BUILT_IN_NAMES: Record<BuiltInWidget, true> = {
  select: true,
  radio: true,
  checkboxes: true,
  multiselect: true,
  slider: true,
  rating: true,
  color: true,
  currency: true,
  percent: true,
  badge: true,
  progress: true,
  link: true,
  email: true,
  phone: true,
};

/** The built-in widgets are one chunk, which is not part of the admin's first load. */
const LoadedBuiltIn = onDemand(async () => (await import('./BuiltIn')).BuiltIn);

export const preloadBuiltInWidgets = LoadedBuiltIn.preload;

const isBuiltIn = (name: string) => Object.hasOwn(BUILT_IN_NAMES, name);

const registered = new Map<string, WidgetDefinition>();

export const adminRegistry: AdminRegistry = {
  addWidget(widget) {
    const { name, types, views, Component } = widget;
    if (!name || !Array.isArray(types) || !Array.isArray(views) || !Component)
      throw new Error('[annotations] A widget needs a name, types, views and a Component.');
    if (isBuiltIn(name) || registered.has(name))
      throw new Error(`[annotations] There is already a widget "${name}".`);
    registered.set(name, widget as unknown as WidgetDefinition);
  },
};

/**
 * Says why a registered widget cannot draw a field, if it cannot. The server checks only the
 * built-in ones.
 */
function widgetProblem(definition: WidgetDefinition | undefined, field: Field, { params }: Widget) {
  if (!definition) return 'is not registered';
  if (!definition.types.includes(field.type)) return `is for ${definition.types.join(', ')} fields`;
  const specs = definition.params ?? {};
  const unknown = Object.keys(params).find((key) => !getOwn(specs, key));
  if (unknown) return `has no parameter "${unknown}"`;
  const wrong = Object.entries(specs).find(([key, { type, required }]) =>
    key in params ? typeof params[key] !== type : required,
  );
  return wrong && `needs a ${wrong[1].type} for "${wrong[0]}"`;
}

export interface ChosenWidget extends Widget {
  Component: ComponentType<BuiltInProps>;
}

/** Gives the widget that draws a field in a view. Without one, Strapi draws the field. */
export function widgetFor(field: Field, view: View): ChosenWidget | undefined {
  // A field with a value list gets a widget even if it names none.
  const implied =
    field.values && isInput({ view })
      ? {
          name: field.type === 'json' ? 'checkboxes' : 'select',
          params: {},
          Component: LoadedBuiltIn,
        }
      : undefined;
  const widget = field.widgets?.[view];
  if (!widget) return implied;
  if (isBuiltIn(widget.name)) return { ...widget, Component: LoadedBuiltIn };

  const definition = registered.get(widget.name);
  const problem = widgetProblem(definition, field, widget);
  if (problem)
    warn(`The widget "${widget.name}" of "${field.name}" ${problem}, so Strapi's own is used.`);
  if (problem || !definition?.views.includes(view)) return implied;
  const defaults = Object.entries(definition.params ?? {}).map(([key, spec]) => [
    key,
    spec.default,
  ]);
  const Component =
    definition.Component as ComponentType<WidgetProps> as ComponentType<BuiltInProps>;
  return {
    name: widget.name,
    params: { ...Object.fromEntries(defaults), ...widget.params },
    Component,
  };
}
