import { rootModelOf } from '../../lib/typeInfo';
import { onDemand } from '../../ui/onDemand';
import type { Feature } from '../Feature';
import { cascadesOf } from './CascadeController';

const LoadedPickerInput = onDemand(async () => (await import('./PickerInput')).PickerInput);

/**
 * Narrows a relation's options by its parents, and keeps the two in step while the editor works.
 */
export const cascadeFeature: Feature = {
  preload(types) {
    const pickers = types.flatMap((info) => rootModelOf(info).pickers);
    if (pickers.some(({ ownInput }) => ownInput)) LoadedPickerInput.preload();
  },
  inputFor: ({ type }) => (type === 'relation' ? LoadedPickerInput : undefined),
  onFormChange: (session, formContext) => cascadesOf(session).update(formContext),
};
