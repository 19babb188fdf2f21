import { withErrorBoundary } from '../../ui/ErrorBoundary';
import type { Feature } from '../Feature';
import { EntryLabels } from './EntryLabels';

/**
 * Colours and labels the rows that match a rule, and shows the same labels beside an entry's form.
 */
export const highlightFeature: Feature = {
  FormPanel: withErrorBoundary("The entry's labels", EntryLabels),
  loadListParts: async () => (await import('./listParts')).listParts,
};
