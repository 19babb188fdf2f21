import type { Feature } from '../Feature';
import { annotateColumns } from './fieldColumns';
import { WidgetInput } from './WidgetInput';

/** Draws plain fields with their widgets, formats and value lists, in the form and in the list. */
export const fieldsFeature: Feature = {
  inputFor: ({ type }) => (type === 'relation' ? undefined : WidgetInput),
  changeColumns: annotateColumns,
};
