import type { Role, Strapi } from './base/strapi';

/** The policies of a route for signed-in admin users, or for those of them with a permission. */
export const adminPolicies = (permission?: string) => [
  'admin::isAuthenticatedAdmin',
  ...(permission ? [{ name: 'admin::hasPermissions', config: { actions: [permission] } }] : []),
];

/** Adds a permission to the Plugins tab of a role's settings. */
export function registerPermission(strapi: Strapi, uid: string, displayName: string) {
  type Service = { actionProvider: { registerMany(actions: object[]): Promise<unknown> } };
  return strapi
    .service<Service>('admin::permission')
    .actionProvider.registerMany([
      { section: 'plugins', displayName, uid, pluginName: 'annotations' },
    ]);
}

export const allRoles = (strapi: Strapi) => strapi.db.query<Role>('admin::role').findMany();
