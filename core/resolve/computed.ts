import { getOwn } from '../model/fields';
import type { Models } from '../model/models';
import { resolveExpression } from './expression';
import type { ModelSource } from './ModelSource';
import { checkFormat } from './presentation';
import { AnnotationError, within } from './problems';
import { resolveListWidget } from './widgets';

export function resolveComputed(models: Models, { model, annotations }: ModelSource) {
  annotations.resolve('computed', (columns, place) => {
    for (const [name, { expr, label, format, widget }] of Object.entries(columns)) {
      place.at(name).attempt(() => {
        // The schema's own check passes over this one name.
        if (name === '__proto__') throw new AnnotationError('A name must start with a letter.');
        if (getOwn(model.fields, name) || name === 'status')
          throw new AnnotationError(`"${name}" is already the name of a field.`);
        if (format) within(['format'], () => checkFormat(format, 'number'));
        const expression = within(['expr'], () => resolveExpression(models, model, expr));
        const widgets =
          widget &&
          resolveListWidget({ name, type: 'decimal', format }, widget, place.at(name, 'widget'));
        model.computed.push({ name, expression, label, format, ...(widgets && { widgets }) });
      });
    }
  });
}
