import type { Entry } from '../../core/api';
import { adminLanguage } from '../host/language';
import { plainMessage } from './messages';

/** What the editor sees an entry called. */
export const entryLabel = ({ label }: Pick<Entry, 'label'>) =>
  label || plainMessage('picker.untitled', adminLanguage());

/** Gives an entry a label for Strapi's own field to show. */
export const titled = (entry: Entry): Entry => ({ ...entry, label: entryLabel(entry) });
