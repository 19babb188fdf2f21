import type { RenderAdminArgs, Store } from '@strapi/admin/strapi-admin';

/**
 * Strapi 4 does not export these types by name, so they are read from the types that it does
 * export.
 */

export type StrapiApp = Parameters<NonNullable<RenderAdminArgs['plugins']>[string]['register']>[0];

export type RootState = ReturnType<Store['getState']>;

type ListState = RootState['content-manager_listView'];

export type ContentTypeLayout = NonNullable<ListState['contentType']>;
export type ComponentLayout = ListState['components'][string];
export type EditLayoutField = ContentTypeLayout['layouts']['edit'][number][number];
