import { hasLegend } from '../../list/List';
import type { ListPart } from '../Feature';
import { Legend } from './Legend';
import { RowTones } from './RowTones';

export const listParts: ListPart[] = [
  { place: 'start', appliesTo: hasLegend, Component: Legend },
  {
    place: 'invisible',
    appliesTo: ({ highlights }) => highlights.length > 0,
    Component: () => <RowTones />,
  },
];
