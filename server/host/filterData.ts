import type { Data } from '../../core/model/conditions';
import { type Admin, adminOf } from './adminUser';
import type { KoaContext } from './base/strapi';
import { RequiredMethods, wrapMethod } from './base/wrap';
import type { DataFilter } from './data/DataCall';
import { filterSharedServices } from './data/filterServices';
import { activeFilter, scopeRoutes } from './data/routeScope';
import { testConditionsOnWholeEntries } from './data/wholeEntries';
import type { Host } from './Host';

/**
 * Puts a user's filter between every route and the data. `filterFor` gives nothing for a user who needs
 * none. Call this in `bootstrap`, after the guard. It returns what it needs of Strapi and did not find.
 */
export function filterData(
  host: Host,
  filterFor: (admin: Admin, ctx: KoaContext) => DataFilter | undefined,
): string[] {
  const { wrap, missing } = new RequiredMethods();
  const filterOf = (ctx: KoaContext) => {
    const admin = adminOf(ctx);
    const filter = admin && filterFor(admin, ctx);
    if (filter) testConditionsOnWholeEntries(filter, admin.ability);
    return filter;
  };
  scopeRoutes(host.strapi, filterOf, wrap);
  filterSharedServices(host.strapi, wrap);
  const missingInMajor = host.filterServices(wrap);

  // The Content Manager, MCP and other plugins have a user's query cleaned here, before they add to it.
  wrap<[{ model: string }], object>(
    host.strapi.service('admin::permission'),
    'permission.createPermissionsManager',
    (create, options) => {
      const [manager, filter] = [create(options), activeFilter()];
      if (filter)
        wrapMethod<[Data, ...unknown[]], unknown>(
          manager,
          'sanitizeQuery',
          (sanitize, query, ...rest) => sanitize(filter.query(options.model, query), ...rest),
        );
      return manager;
    },
  );
  return [...missing(), ...missingInMajor];
}
