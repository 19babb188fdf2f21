import { getOwn } from '../model/fields';
import type { Text } from '../schema/basics';

/** The text in this language, else in its base language, else in English, else the first. */
export function localize(text: Text, language: string): string;
export function localize(text: Text | undefined, language: string): string | undefined;
export function localize(text: Text | undefined, language: string) {
  if (typeof text !== 'object') return text;
  return (
    getOwn(text, language) ??
    getOwn(text, language.split('-')[0] ?? '') ??
    text.en ??
    Object.values(text)[0]
  );
}

/** The language if `Intl` takes it; Strapi has codes such as "dk" and stores whatever a client sends. */
export function intlLanguage(language: string): string {
  try {
    return Intl.NumberFormat.supportedLocalesOf(language)[0] ?? 'en';
  } catch {
    return 'en';
  }
}
