import { ChoiceBox } from '../../inputs/ChoiceBox';
import { preloadBuiltInWidgets } from '../../inputs/widgets/registry';
import type { Feature } from '../Feature';
import { annotateColumns, ListCell } from './fieldColumns';
import { WidgetInput } from './WidgetInput';

/** Draws plain fields with their widgets, formats and value lists, in the form and in the list. */
export const fieldsFeature: Feature = {
  preload(types) {
    const fields = types
      .flatMap(({ models }) => Object.values(models))
      .flatMap((model) => Object.values(model.fields));
    if (fields.some(({ widgets, values }) => widgets ?? values)) preloadBuiltInWidgets();
    if (!types.length) return;
    ChoiceBox.preload();
    ListCell.preload();
  },
  inputFor: ({ type }) => (type === 'relation' ? undefined : WidgetInput),
  changeColumns: annotateColumns,
};
