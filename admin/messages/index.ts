import { useMemo } from 'react';
import { useIntl } from 'react-intl';
import { localize } from '../../core/text';
import { en, type MessageId } from './en';
import { fr } from './fr';

const CATALOGUES: Record<string, Record<MessageId, string>> = { en, fr };

export const translationsFor = (locale: string) =>
  Object.fromEntries(
    Object.entries(CATALOGUES[locale] ?? en).map(([id, message]) => [`annotations.${id}`, message]),
  );

/** For the layout hooks, which run outside React. */
export const plainMessage = (id: MessageId, language: string) =>
  localize({ en: en[id], fr: fr[id] }, language);

export type Say = (id: MessageId, values?: Record<string, string | number>) => string;

export function useText(): { say: Say; language: string } {
  const intl = useIntl();
  return useMemo(
    () => ({
      language: intl.locale,
      say: (id, values) =>
        intl.formatMessage({ id: `annotations.${id}`, defaultMessage: en[id] }, values),
    }),
    [intl],
  );
}
