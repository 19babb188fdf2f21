import type { Model } from '../../../core/model/models';
import type { ListPart } from '../Feature';
import { BreakdownButton, BreakdownPanel } from './breakdownToggle';
import { Footer } from './Footer';

const hasBreakdown = ({ subtotals }: Model) => subtotals.length > 0;

export const listParts: ListPart[] = [
  { place: 'footer', appliesTo: ({ totals }) => totals.length > 0, Component: Footer },
  { place: 'end', appliesTo: hasBreakdown, Component: BreakdownButton },
  { place: 'bottom', appliesTo: hasBreakdown, Component: BreakdownPanel },
];
