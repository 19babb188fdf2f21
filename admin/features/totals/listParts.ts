import { openSubtotal } from '../../list/List';
import type { ListPart } from '../Feature';
import { BreakdownButton, BreakdownPanel } from './breakdownToggle';
import { Footer } from './Footer';

export const listParts: ListPart[] = [
  { place: 'footer', appliesTo: ({ model }) => model.totals.length > 0, Component: Footer },
  {
    place: 'action',
    appliesTo: ({ model }) => model.subtotals.length > 0,
    Component: BreakdownButton,
  },
  { place: 'bottom', appliesTo: (list) => Boolean(openSubtotal(list)), Component: BreakdownPanel },
];
