import type { TypeInfo } from '../core/api';
import { rootOf } from './types';
import { onDemand } from './ui/onDemand';

export const AnnotatedList = onDemand(
  async () => (await import('./list/AnnotatedList')).AnnotatedList,
);
export const PickerInput = onDemand(
  async () => (await import('./cascade/PickerInput')).PickerInput,
);

/** Fetches what these types will need, while the Content Manager opens. */
export function preloadFor(types: TypeInfo[]) {
  if (types.length) AnnotatedList.preload();
  if (types.some((info) => rootOf(info).pickers.some(({ ownInput }) => ownInput)))
    PickerInput.preload();
}
