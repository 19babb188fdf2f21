import { useMemo } from 'react';
import { useIntl } from 'react-intl';
import { en, type MessageId } from './en';

type Catalogue = Record<MessageId, string>;

const TRANSLATIONS: Record<string, () => Promise<Catalogue>> = {
  fr: async () => (await import('./fr')).fr,
};

const loaded: Record<string, Catalogue> = {};

export async function translationsFor(locale: string) {
  const catalogue = (loaded[locale] = (await TRANSLATIONS[locale]?.()) ?? en);
  return Object.fromEntries(
    Object.entries(catalogue).map(([id, message]) => [`annotations.${id}`, message]),
  );
}

/** Gives a message without values to code that runs outside React. */
export const plainMessage = (id: MessageId, language: string) => (loaded[language] ?? en)[id];

export type Translate<Id = MessageId> = (
  id: Id,
  values?: Record<string, string | number>,
) => string;

/** Translates the messages of one English catalogue. */
export function useMessages<Id extends string>(
  english: Record<Id, string>,
): { t: Translate<Id>; language: string } {
  const intl = useIntl();
  return useMemo(
    () => ({
      language: intl.locale,
      t: (id, values) =>
        intl.formatMessage({ id: `annotations.${id}`, defaultMessage: english[id] }, values),
    }),
    [intl, english],
  );
}

export const useTranslation = () => useMessages(en);
