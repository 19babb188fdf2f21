import { lazyListener } from '../../form/lazyListener';
import { rootModelOf } from '../../lib/typeInfo';
import { onDemand } from '../../ui/onDemand';
import type { Feature } from '../Feature';

const load = () => import('./pickerCode');

const PickerInput = onDemand(async () => (await load()).PickerInput);
const StockPicker = onDemand(async () => (await load()).StockPicker);

const onFormChange = lazyListener(
  'the pickers',
  ({ relations }) => relations.all().length > 0,
  async () => {
    const { cascadesOf } = await load();
    return (session, formContext) => cascadesOf(session).update(formContext);
  },
);

/**
 * Narrows a relation's options by its parents, and keeps the two in step while the editor works.
 */
export const cascadeFeature: Feature = {
  preload(types) {
    if (!types.some((info) => rootModelOf(info).pickers.some(({ ownInput }) => ownInput))) return;
    PickerInput.preload();
    StockPicker.preload();
  },
  inputFor: ({ type }) => (type === 'relation' ? PickerInput : undefined),
  StockPicker,
  onFormChange,
};
