import { intlLanguage } from '../../core/text/localize';
import { timeZoneNames } from '../../core/text/timeZones';
import type { Source, SourceItem } from '../../types';

const LETTERS = [...'abcdefghijklmnopqrstuvwxyz'];
const PAIRS = LETTERS.flatMap((first) => LETTERS.map((second) => first + second));

/** Regions that `Intl` names but ISO 3166 does not list as countries. */
const NOT_COUNTRIES = 'AC CP CQ DG EA EU EZ IC QO TA UN XA XB ZZ'.split(' ');

/** `Intl` also names retired codes, which it would rewrite to their successors. */
const isCurrent = (tag: string) => Intl.getCanonicalLocales(tag)[0] === tag;

/** Codes of ISO 639-1 that `Intl` rewrites to those of other languages, and so misnames. */
const REWRITTEN_LANGUAGES: Record<string, string> = { tl: 'Tagalog', tw: 'Twi' };

/** Codes of ISO 4217 that `Intl` can name but does not list: mostly funds and metals. */
const MORE_CURRENCIES =
  'BOV CHE CHW CLF COU MXV USN UYI UYW VED XAG XAU XBA XBB XBC XBD XPD XPT XTS XUA XXX'.split(' ');

function named(type: Intl.DisplayNamesType, codes: () => string[]): Source {
  const lists = new Map<string, SourceItem[]>();
  return ({ language: wanted }) => {
    const language = intlLanguage(wanted).split('-u-')[0] ?? 'en';
    const build = () => {
      const english = new Intl.DisplayNames('en', { type, fallback: 'none' });
      const names = new Intl.DisplayNames(language, { type, fallback: 'none' });
      return codes()
        .filter((value) => english.of(value))
        .map((value) => ({
          value,
          label: REWRITTEN_LANGUAGES[value] ?? names.of(value) ?? english.of(value) ?? value,
        }))
        .sort((a, b) => a.label.localeCompare(b.label, language));
    };
    const list = lists.get(language) ?? build();
    if (lists.size < 50) lists.set(language, list);
    return list;
  };
}

export const BUILT_IN_SOURCES: Record<string, Source> = {
  countries: named('region', () =>
    PAIRS.map((pair) => pair.toUpperCase()).filter(
      (code) => isCurrent(`und-${code}`) && !NOT_COUNTRIES.includes(code),
    ),
  ),
  languages: named('language', () =>
    PAIRS.filter((code) => isCurrent(code) || code in REWRITTEN_LANGUAGES),
  ),
  currencies: named('currency', () => [
    ...new Set([...Intl.supportedValuesOf('currency'), ...MORE_CURRENCIES]),
  ]),
  timezones: () =>
    timeZoneNames().map((value) => ({
      value,
      label: value.replaceAll('_', ' '),
    })),
};
