import type { ListPart } from '../Feature';
import { FilterBar } from './FilterBar';

export const listParts: ListPart[] = [
  { place: 'top', appliesTo: ({ filters }) => filters.length > 0, Component: FilterBar },
];
