import type { TypeInfo } from '../core/api';
import { rootModelOf } from './lib/typeInfo';
import { onDemand } from './ui/onDemand';

export const AnnotatedList = onDemand(
  async () => (await import('./app/AnnotatedList')).AnnotatedList,
);
export const PickerInput = onDemand(
  async () => (await import('./features/cascade/PickerInput')).PickerInput,
);

/** Fetches what these types will need, while the Content Manager opens. */
export function preloadFor(types: TypeInfo[]) {
  if (types.length) AnnotatedList.preload();
  if (types.some((info) => rootModelOf(info).pickers.some(({ ownInput }) => ownInput)))
    PickerInput.preload();
}
