import type { Data } from '../../core/model/conditions';
import { valueAt } from '../../core/model/fields';

/** This file holds the addresses of the Content Manager's pages. Strapi exports none of them. */

const COLLECTION_TYPES = '/content-manager/collection-types';

/** The route on which Strapi 4 clones an entry. */
export const V4_CLONE_ROUTE = `${COLLECTION_TYPES}/:slug/create/clone/:origin`;

const localeParam = (locale: string) => `plugins[i18n][locale]=${encodeURIComponent(locale)}`;

/** The locale that a page's parsed query string names. */
export const localeIn = (query: Data) =>
  valueAt(query, ['plugins', 'i18n', 'locale']) as string | undefined;

export function entryPath(uid: string, ref: string, locale?: string) {
  const query = locale ? `?${localeParam(locale)}` : '';
  return `${COLLECTION_TYPES}/${uid}/${encodeURIComponent(ref)}${query}`;
}

/** The path of a type's list, filtered to the entries that have a value at a path of fields. */
export function filteredListPath(uid: string, fields: string[], value: string, locale?: string) {
  const filter = `filters[$and][0][${fields.join('][')}][$eq]=${encodeURIComponent(value)}`;
  return `${COLLECTION_TYPES}/${uid}?page=1&${filter}${locale ? `&${localeParam(locale)}` : ''}`;
}

/**
 * The address of the form for a new entry. It includes the admin's base path, so that a new tab can
 * open it.
 */
export const createEntryUrl = (uid: string, locale?: string) =>
  location.pathname.replace(/\/content-manager\/.*/, '') + entryPath(uid, 'create', locale);

/** Whether the page is the form for a new entry of this type, which may be a clone. */
export const isCreating = (uid: string) =>
  decodeURIComponent(location.pathname).match(/\/([^/]+)\/(create|clone)(\/|$)/)?.[1] === uid;

export const isCloning = () => location.pathname.includes('/clone/');

/** Whether the page is "Configure the view" or an entry's history. */
export const isConfigurationOrHistory = () =>
  /\/(configurations\/\w+|history)$/.test(location.pathname);

export const backendUrl = () =>
  (window as unknown as { strapi: { backendURL: string } }).strapi.backendURL.replace(/\/$/, '');
