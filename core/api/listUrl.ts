import { isDay, type Preset, PRESETS } from '../conditions/periods';
import type { Data } from '../model/conditions';
import { getOwn, isData } from '../model/fields';
import { filterKind, findListField, type ListField } from '../model/listFields';
import type { Model } from '../model/models';

/**
 * The parameters that the plugin adds to a list's URL. They stand beside Strapi's `filters`, because
 * Strapi's admin cannot keep a filter that is more than five levels deep, and because a list that
 * remembers an unknown name in `filters` no longer opens.
 *
 *     bar[country]=a1,b2,~none & bar[freight]=100.. & bar[orderDate]=this-year & highlight=late,new
 */
export const BAR_PARAM = 'bar';
export const HIGHLIGHT_PARAM = 'highlight';
/** The editor's time zone, where the rows or their order depend on it. */
export const ZONE_PARAM = 'timeZone';
/** The open breakdown, and its total. They change no row. */
export const BREAKDOWN_PARAM = 'breakdown';
export const FIGURE_PARAM = 'figure';
export const OWN_PARAMS = [BAR_PARAM, HIGHLIGHT_PARAM, ZONE_PARAM, BREAKDOWN_PARAM, FIGURE_PARAM];

/** What one filter keeps. A row passes if it has one of the values, is in the range, or with `none` is empty. */
export interface Selection {
  values?: string[];
  from?: string;
  to?: string;
  preset?: Preset;
  none?: boolean;
}

const NONE = '~none';

/** Strapi writes the URL back without encoding it, so "~" takes the place of "%". */
export const escapeParam = (text: string) =>
  text.replace(/[^\p{L}\p{N}_.:/-]/gu, (character) =>
    Array.from(
      new TextEncoder().encode(character),
      (byte) => `~${byte.toString(16).padStart(2, '0')}`,
    ).join(''),
  );

export const unescapeParam = (text: string) =>
  text.replace(/(~[\da-f]{2})+/gi, (bytes) =>
    new TextDecoder('utf-8', { ignoreBOM: true }).decode(
      Uint8Array.from(bytes.split('~').slice(1), (hex) => parseInt(hex, 16)),
    ),
  );

/** The items of a parameter that lists several. */
export const itemsIn = (param: unknown) =>
  [param]
    .flat()
    .flatMap((text) => (typeof text === 'string' ? text.split(',') : []))
    .filter(Boolean);

/** Gives nothing for a selection that keeps every row. */
export function writeSelection({ values = [], from = '', to = '', preset, none }: Selection = {}) {
  const range = preset ?? (from || to ? `${from}..${to}` : '');
  return [...values.map(escapeParam), range, none && NONE].filter(Boolean).join(',') || undefined;
}

const isNumber = (text: string) => /^-?\d{1,30}(\.\d{1,20})?$/.test(text);

/** Gives nothing for text that is not a selection of this field. */
export function readSelection({ field }: ListField, param: unknown): Selection | undefined {
  const all = itemsIn(param);
  const items = all.filter((item) => item !== NONE);
  const none = items.length < all.length && { none: true };
  const kind = filterKind(field);
  if (kind === 'values') return { values: items.map(unescapeParam), ...none };
  const [range, ...more] = items;
  if (more.length) return undefined;
  if (range === undefined) return { ...none };
  if (kind === 'days' && Object.hasOwn(PRESETS, range)) return { preset: range as Preset, ...none };
  const [from, to = from, ...rest] = range.split('..');
  const fits = (end = '') => !end || (kind === 'days' ? isDay(end) : isNumber(end));
  if (rest.length || !fits(from) || !fits(to)) return undefined;
  return { from: from || undefined, to: to || undefined, ...none };
}

/** What a URL's `bar` says about the fields that can be filtered on. Other names are left out. */
export function barIn(model: Model, query: Data) {
  const bar = isData(query[BAR_PARAM]) ? query[BAR_PARAM] : {};
  const names = new Set([...model.filters, ...model.subtotals.map(({ field }) => field)]);
  return [...names].flatMap((name) => {
    const [listField, param] = [findListField(model, name), getOwn(bar, name)];
    if (!listField || !itemsIn(param).length) return [];
    return [{ listField, selection: readSelection(listField, param) }];
  });
}
