import type { TypeInfo } from '../../../core/api';
import { valueType } from '../../../core/model/fields';
import type { Field, Model } from '../../../core/model/models';
import { rootModelOf } from '../../lib/typeInfo';
import { widgetFor } from './registry';

/** This file decides whether Strapi or the plugin draws a field's input. */

export const FORM_VIEWS = ['create', 'edit', 'details'] as const;

/** Whether Strapi exports the field's input, so that the plugin can draw it with other props. */
export const hasStockInput = (field: Field) =>
  !field.custom &&
  (field.type === 'json' ||
    (Boolean(valueType(field)) && !['richtext', 'uid'].includes(field.type)));

/** Whether the plugin's input takes the place of Strapi's. */
export function hasOwnInput(info: TypeInfo, model: Model, field: Field): boolean {
  if (field.type === 'relation')
    return rootModelOf(info).pickers.some(
      ({ owner, field: name, ownInput }) => ownInput && owner === model.uid && name === field.name,
    );
  const hasWidget = FORM_VIEWS.some((view) => widgetFor(field, view));
  if (!hasStockInput(field))
    return hasWidget && Boolean(widgetFor(field, 'create') && widgetFor(field, 'edit'));
  return hasWidget || Boolean(field.format ?? field.readOnlyWhen ?? field.readOnly?.length);
}
