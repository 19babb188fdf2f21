import { hasLegend } from '../../list/List';
import type { ListPart } from '../Feature';
import { Legend } from './Legend';
import { RowMarks } from './RowMarks';

export const listParts: ListPart[] = [
  { place: 'middle', appliesTo: ({ model }) => hasLegend(model), Component: Legend },
  {
    place: 'invisible',
    appliesTo: ({ model }) => model.highlights.length > 0,
    Component: RowMarks,
  },
];
