import { SETTINGS_ACTION } from './core/api';
import { createController, ROUTE_NAMES } from './server/admin/controller';
import { createChecker } from './server/createChecker';
import { config } from './server/config';
import type { Strapi } from './server/host/strapi';
import { bootstrap, register } from './server/lifecycle';
import { type Plugin, pluginOf } from './server/Plugin';
import type { ServerRegistry } from './types';

const withPlugin =
  <T>(use: (plugin: Plugin) => T) =>
  ({ strapi }: { strapi: Strapi }) =>
    use(pluginOf(strapi));

const signedIn = 'admin::isAuthenticatedAdmin';

export default {
  config,
  register: withPlugin(register),
  bootstrap: withPlugin(bootstrap),
  controllers: { admin: withPlugin(createController) },
  services: {
    registry: withPlugin(({ extensions: { addSource, addValidator } }): ServerRegistry => ({
      addSource,
      addValidator,
    })),
    // For the command line alone.
    check: withPlugin(createChecker),
  },
  routes: {
    admin: {
      type: 'admin',
      routes: [
        ...ROUTE_NAMES.map((name) => ({
          method: 'POST',
          path: `/types/:uid/${name}`,
          handler: `admin.${name}`,
          config: { policies: [signedIn] },
        })),
        {
          method: 'GET',
          path: '/overview',
          handler: 'admin.overview',
          config: {
            policies: [
              signedIn,
              { name: 'admin::hasPermissions', config: { actions: [SETTINGS_ACTION] } },
            ],
          },
        },
      ],
    },
  },
};
