import { onDemand } from '../ui/onDemand';

/** Picks one value of a value list. Its code is not part of the admin's first load. */
export const ChoiceBox = onDemand(async () => (await import('./ChoiceSearch')).ChoiceSearch);
