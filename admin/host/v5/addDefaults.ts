import { entriesOf, valueAt } from '../../../core/model/fields';
import type { Extensions } from '../Extensions';
import { annotationsIn, withDefaults } from '../hooks';
import type { StoreAction } from './watchStore';

/**
 * Adds the plugin's defaults to the schemas as they arrive. A new entry's form starts from those, and
 * counts any later value as a change by the editor.
 */
export const addDefaults =
  ({ startValues }: Extensions) =>
  ({ payload, meta }: StoreAction) => {
    if (meta?.arg?.endpointName !== 'getInitialData') return;
    for (const type of entriesOf(valueAt(payload, ['contentTypes']))) {
      const info = annotationsIn(type.pluginOptions as object | undefined);
      if (info && !Object.isFrozen(type))
        type.attributes = withDefaults(type.attributes as object, startValues(info));
    }
  };
