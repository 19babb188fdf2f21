import { getOwn } from '../model/fields';
import type { Field, Widget } from '../model/models';
import { VIEWS } from '../schema/basics';
import { type FieldAnnotations, widgetsByView } from '../schema/field';
import { builtInWidgets } from './builtInWidgets';
import { AnnotationError, FollowsFromReported, nearestName, type Place } from './problems';
import { isTypoOf, synonymIn } from './suggestions';
import { parseOrThrow } from './zodErrors';

/** Which of the annotations that a widget may need were written, and have been reported as broken. */
interface Broken {
  values: boolean;
  format: boolean;
}

/** The widget, and the views that it can serve. Only the admin knows the widgets that an app registers. */
function resolveWidget(
  field: Field,
  input: string | { name: string },
  place: Place,
  broken: Broken,
) {
  const { name, ...params } = typeof input === 'string' ? { name: input } : input;
  const widget: Widget = { name, params };
  const builtIn = getOwn(builtInWidgets, name);
  if (!builtIn) {
    if (['component', 'dynamiczone', 'relation'].includes(field.type)) {
      throw new AnnotationError(
        `A ${field.type} field cannot have the widget "${name}". Remove it.`,
        [],
        field.type === 'relation' ? 'link' : undefined,
      );
    }
    const nearest = nearestName(name, Object.keys(builtInWidgets));
    if (nearest && (isTypoOf(name, nearest) || synonymIn(name, [nearest]))) {
      place
        .as('warning')
        .report(
          new AnnotationError(
            `"${name}" is not a built-in widget, so the app must register it.`,
            [],
            nearest,
          ),
        );
    }
    return { widget, views: VIEWS };
  }
  const withValues = { ...field, values: { items: [], allowOther: false } };
  if (broken.values && !builtIn.fits(field) && builtIn.fits(withValues))
    throw new FollowsFromReported();
  if (!builtIn.fits(field))
    throw new AnnotationError(`The widget "${name}" needs ${builtIn.needs}.`);
  parseOrThrow(builtIn.params, params);
  if (name === 'currency' && !('currency' in params) && !field.format?.currency) {
    if (broken.format) throw new FollowsFromReported();
    throw new AnnotationError(
      'The widget "currency" needs a "currency" parameter, as in { "name": "currency", "currency": "USD" }, or one in the field\'s "format".',
    );
  }
  return { widget, views: builtIn.views(field) };
}

/** The widget of a computed column. If it has a mistake, that is reported and the column stays. */
export const resolveListWidget = (field: Field, input: string | { name: string }, place: Place) =>
  place.attempt((): Field['widgets'] => {
    const { widget, views } = resolveWidget(field, input, place, { values: false, format: false });
    if (views.includes('list')) return { list: widget };
    throw new AnnotationError(
      `The widget "${widget.name}" is an input, and a computed column is read-only.`,
    );
  });

export function resolveWidgets(
  field: Field,
  input: NonNullable<FieldAnnotations['widget']>,
  place: Place,
  broken: Broken,
): Field['widgets'] {
  if (typeof input === 'string' || 'name' in input) {
    const { widget, views } = resolveWidget(field, input, place, broken);
    return Object.fromEntries(views.map((view) => [view, widget]));
  }
  const byView = parseOrThrow(widgetsByView, input);
  const [list, create, edit, details] = VIEWS.map((view) => {
    const wanted = byView[view];
    return wanted === undefined
      ? undefined
      : place.at(view).attempt(() => {
          const { widget, views } = resolveWidget(field, wanted, place.at(view), broken);
          if (!views.includes(view))
            throw new AnnotationError(
              `The widget "${widget.name}" is for the views ${views.join(' and ')}.`,
            );
          return widget;
        });
  });
  return { list, create: create ?? edit, edit, details: details ?? list };
}
