import { lazyListener } from '../../form/lazyListener';
import type { Feature } from '../Feature';
import { startValues } from './startValues';

/** Gives fields the values that the editor need not type: those of `default`, `fill` and `formula`. */
export const autofillFeature: Feature = {
  startValues,
  onFormChange: lazyListener(
    'filling in fields',
    (_, { modelUses }) =>
      modelUses.some(({ model }) =>
        Object.values(model.fields).some((field) => field.default ?? field.fill ?? field.formula),
      ),
    async () => (await import('./autofill')).autofill,
  ),
};
