/** The admin's language, for Strapi's layout hooks, which run outside React. */
export const adminLanguage = () => localStorage.getItem('strapi-admin-language') ?? 'en';

/**
 * Strapi formats a label as an ICU message, so the characters that are markup there must be
 * escaped.
 */
export const escapeMessage = (text: string) =>
  text.replaceAll("'", "''").replace(/[{}<>]+/g, "'$&'");
