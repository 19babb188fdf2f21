import { SETTINGS_ACTION, type TypeInfo } from '../../core/api';
import type { Data } from '../../core/model/conditions';
import { isData } from '../../core/model/fields';
import { warn } from '../base/warn';
import type { App, Extensions } from './Host';

/** What both majors do alike. */

export const CELL_TYPE = 'annotations';
export const EDIT_HOOK = 'Admin/CM/pages/EditView/mutate-edit-view-layout';
const COLUMN_HOOK = 'Admin/CM/pages/ListView/inject-column-in-table';

export const SETTINGS_LINK = {
  id: 'annotations',
  intlLabel: { id: 'annotations.settings.title', defaultMessage: 'Annotations' },
  permissions: [{ action: SETTINGS_ACTION, subject: null }],
};

export interface AnnotatedOptions {
  annotationsInfo?: TypeInfo;
}

/** Installs one feature. If Strapi lacks what it needs, the page stays as in stock Strapi. */
export function tryInstall(feature: string, install: () => void) {
  try {
    install();
  } catch (error) {
    warn(`${feature} off: this version of Strapi lacks the extension point.`, error);
  }
}

/** Adds a hook whose failure leaves the payload as it was. */
export function addHook<Payload>(app: App, name: string, handler: (payload: Payload) => Payload) {
  app.registerHook<Payload>(name, (payload) => {
    try {
      return handler(payload);
    } catch (error) {
      warn(`The annotations were left out of ${name}.`, error);
      return payload;
    }
  });
}

/** Adds a hook after every plugin's and the app's, all of which are added in this same turn. */
export const addLastHook = <Payload>(
  app: App,
  name: string,
  handler: (payload: Payload) => Payload,
) => void setTimeout(() => addHook(app, name, handler));

/** Changes the list's columns, and reports the final ones once every plugin has added its own. */
export function addColumnHooks<Payload extends { displayedHeaders: { name: string }[] }>(
  app: App,
  { registerColumns }: Extensions,
  change: (payload: Payload) => Payload,
) {
  addHook(app, COLUMN_HOOK, change);
  addLastHook<Payload>(app, COLUMN_HOOK, (payload) => {
    registerColumns(payload.displayedHeaders.map(({ name }) => name));
    return payload;
  });
}

/** The menu's hooks are the first to see the types, before any list or form opens. */
export function watchTypes(app: App, { registerTypes }: Extensions) {
  type Payload = { models: { pluginOptions?: AnnotatedOptions }[] } & Partial<
    Record<'ctLinks' | 'stLinks', { uid: string }[]>
  >;
  for (const [kind, key] of [
    ['collection', 'ctLinks'],
    ['single', 'stLinks'],
  ] as const) {
    addHook<Payload>(app, `Admin/CM/pages/App/mutate-${kind}-types-links`, (payload) => {
      const hidden = registerTypes(
        payload.models.flatMap((model) => model.pluginOptions?.annotationsInfo ?? []),
      );
      return { ...payload, [key]: payload[key]?.filter(({ uid }) => !hidden.includes(uid)) };
    });
  }
}

/** Strapi passes a label through ICU, where these characters are markup. */
export const escapeMessage = (text: string) =>
  text.replaceAll("'", "''").replace(/[{}<>]+/g, "'$&'");

/** Strapi writes the query into the URL without encoding it. */
function encoded<T>(value: T): T {
  if (typeof value === 'string') return encodeURIComponent(value) as T;
  if (Array.isArray(value)) return value.map(encoded) as T;
  return isData(value)
    ? (Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, encoded(inner)])) as T)
    : value;
}

/** From what either major's `useQueryParams` gives. */
export const asListQuery = ([{ query, rawQuery }, setQuery]: readonly [
  { query: Data; rawQuery: string },
  (query: Data) => void,
]) => ({
  query,
  search: rawQuery,
  setQuery: (changes: Data) => setQuery(encoded({ ...query, ...changes })),
});

/** The admin's language, for the layout hooks, which run outside React. */
export const adminLanguage = () => localStorage.getItem('strapi-admin-language') ?? 'en';

export const localeIn = (query: Data) =>
  (query as { plugins?: { i18n?: { locale?: string } } }).plugins?.i18n?.locale;

export function entryPath(uid: string, ref: string, locale?: string) {
  const query = locale ? `?plugins[i18n][locale]=${encodeURIComponent(locale)}` : '';
  return `/content-manager/collection-types/${uid}/${encodeURIComponent(ref)}${query}`;
}

/** Where the admin is served, for opening one of its pages in a new tab. */
export const adminUrl = (path: string) =>
  location.pathname.replace(/\/content-manager\/.*/, '') + path;

export const isCreating = (uid: string) =>
  decodeURIComponent(location.pathname).match(/\/([^/]+)\/(create|clone)(\/|$)/)?.[1] === uid;

/** Whether a new entry's form is laid out otherwise than a saved one's. */
export const hasCreateLayout = ({ models, rights }: TypeInfo) =>
  String(rights.create) !== String(rights.read) ||
  Object.values(models).some(
    ({ layouts }) => JSON.stringify(layouts?.create) !== JSON.stringify(layouts?.edit),
  );

/** The layout hooks run many times per page, and a new layout would remount the form. */
export function memoized<Key extends object, Result>() {
  const cache = new WeakMap<Key, Map<string, Result>>();
  return (key: Key, variant: string, make: () => Result): Result => {
    const variants = cache.get(key) ?? new Map<string, Result>();
    cache.set(key, variants);
    if (!variants.has(variant)) variants.set(variant, make());
    return variants.get(variant) as Result;
  };
}
