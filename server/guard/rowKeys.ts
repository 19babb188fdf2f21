import type { Data } from '../../core/model/conditions';
import type { Model } from '../../core/model/models';

/** The fields that tell an entry's versions and locales apart. */
export const versionFields = ({ drafts, localized }: Model) => ({
  ...(drafts && { publishedAt: {} }),
  ...(localized && { locale: {} }),
});

/** MariaDB matches a locale in any case and with trailing spaces, and Strapi stores what was sent. */
export const localeOf = (row: Data) =>
  String(row.locale ?? '')
    .trim()
    .toLowerCase();

/** The same for an entry's draft and its published version, in one locale. */
export const entryKey = (row: Data) => `${row.documentId ?? row.id}/${localeOf(row)}`;

/** The same for a row and the one that replaces it, as when Strapi 5 publishes again. */
export const rowKey = (row: Data) =>
  row.documentId ? `${entryKey(row)}/${Boolean(row.publishedAt)}` : String(row.id);
