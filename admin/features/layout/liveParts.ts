import type { TypeInfo } from '../../../core/api';
import { computedInForm } from '../../../core/model/formFields';
import { onDemand } from '../../ui/onDemand';

/** These parts follow each keystroke by themselves, so that the anchor need not be drawn again. */
export const ComputedValue = onDemand(async () => (await import('./ComputedValue')).ComputedValue);
export const ItemTitles = onDemand(async () => (await import('./ItemTitles')).ItemTitles);

export function preloadLiveParts(types: TypeInfo[]) {
  const models = types.flatMap((info) => Object.values(info.models));
  if (models.some((model) => computedInForm(model).length)) ComputedValue.preload();
  if (models.some(({ title }) => title)) ItemTitles.preload();
}
