import type { Model } from '../../core/model/models';
import type { Strapi } from './base/strapi';
import { contentManager } from './contentManager';

interface Configuration {
  settings?: { mainField?: string; defaultSortBy?: string; defaultSortOrder?: string };
  metadatas?: Record<
    string,
    { edit?: { label?: string; mainField?: string }; list?: { label?: string } } | undefined
  >;
}

/** What "Configure the view" has for a type or component. */
export function viewSettings(strapi: Strapi, { uid, kind }: Model) {
  type Service = { findConfiguration(model: { uid: string }): Promise<Configuration> };
  return strapi
    .service<Service>(contentManager(kind === 'component' ? 'components' : 'content-types'))
    .findConfiguration({ ...(strapi.components[uid] ?? strapi.contentTypes[uid]), uid });
}

export async function defaultLocale(strapi: Strapi): Promise<string | undefined> {
  type Service = { getDefaultLocale(): Promise<string> };
  return (
    strapi.plugin('i18n') && strapi.service<Service>('plugin::i18n.locales').getDefaultLocale()
  );
}
