import type { ServerRegistry } from '../types';
import { audit } from './features/audit';
import { builder } from './features/builder';
import { check } from './features/check';
import { columns } from './features/columns';
import { cycles } from './features/cycles';
import { exporting } from './features/export';
import type { Feature } from './features/Feature';
import { formulas } from './features/formulas';
import { lists } from './features/lists';
import { pickers } from './features/pickers';
import { problems } from './features/problems';
import { roles } from './features/roles';
import { startValues } from './features/startValues';
import { totals } from './features/totals';
import { typeInfo } from './features/typeInfo';
import { validation } from './features/validation';
import { values } from './features/values';
import { installGuard } from './guard/createGuard';
import type { GuardSetup } from './guard/GuardContext';
import { adminPolicies } from './host/admin';
import { rememberTokenOwners } from './host/adminUser';
import type { KoaContext, Strapi } from './host/base/strapi';
import { keepUserRefusals } from './host/usersPermissions';
import { config } from './runtime/config';
import { pluginOf } from './runtime/Plugin';

/** Every feature. They start in this order, in which they also change a write's data and list its violations. */
const FEATURES: Feature[] = [
  typeInfo,
  pickers,
  cycles,
  values,
  validation,
  audit,
  startValues,
  formulas,
  totals,
  lists,
  exporting,
  columns,
  builder,
  roles,
  problems,
  check,
];

const routes = FEATURES.flatMap((feature) => feature.routes ?? []);
const parts = FEATURES.flatMap((feature) => feature.guard ?? []);
const services = FEATURES.flatMap((feature) => Object.entries(feature.services ?? {}));

/** Strapi calls each part of a plugin with its own instance. */
const withSetup =
  <T>(use: (setup: GuardSetup) => T) =>
  ({ strapi }: { strapi: Strapi }) =>
    use({ plugin: pluginOf(strapi), parts });

export default {
  config,
  register: withSetup((setup) => {
    const { plugin } = setup;
    rememberTokenOwners(plugin.host);
    keepUserRefusals(plugin.host, (uid) => Boolean(plugin.models[uid]?.annotated));
    for (const feature of FEATURES) feature.register?.(plugin);
    installGuard(setup, 'register');
  }),
  bootstrap: withSetup(async (setup) => {
    installGuard(setup, 'bootstrap');
    for (const feature of FEATURES) await feature.bootstrap?.(setup.plugin);
  }),
  routes: {
    admin: {
      type: 'admin',
      routes: routes.map(({ name, method, path, permission }) => ({
        method,
        path,
        handler: `admin.${name}`,
        config: { policies: adminPolicies(permission) },
      })),
    },
  },
  controllers: {
    admin: withSetup(({ plugin }) =>
      Object.fromEntries(
        routes.map(({ name, handle }) => [name, (ctx: KoaContext) => handle(plugin, ctx)]),
      ),
    ),
  },
  services: {
    registry: withSetup(({ plugin }): ServerRegistry => {
      const { addSource, addValidator } = plugin.extensions;
      return { addSource, addValidator };
    }),
    ...Object.fromEntries(services.map(([name, create]) => [name, withSetup(create)])),
  },
};
