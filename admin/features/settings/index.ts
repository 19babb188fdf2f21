import type { Feature } from '../Feature';

/** Shows the resolved annotations and their problems on a page in Strapi's Settings. */
export const settingsFeature: Feature = {
  loadSettingsPage: async () => (await import('./SettingsPage')).SettingsPage,
};
