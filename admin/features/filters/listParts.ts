import type { ListPart } from '../Feature';
import { ClearFilters, FilterBar, hasFilterBar, isNarrowed } from './FilterBar';

export const listParts: ListPart[] = [
  { place: 'start', appliesTo: hasFilterBar, Component: FilterBar },
  { place: 'end', appliesTo: isNarrowed, Component: ClearFilters },
];
