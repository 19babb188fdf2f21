import type { Role } from '../../host/base/strapi';
import { Database } from '../../host/Database';
import { filterData } from '../../host/filterData';
import { checkRelationRoutes, restrictPermissions } from '../../host/permissions';
import { deniedTo, roleNames, usesDenials } from '../../runtime/denials';
import type { Plugin } from '../../runtime/Plugin';
import type { Feature } from '../Feature';
import { clearDeniedCopies, hasDeniedParts } from './clones';
import { restrict } from './restrict';
import { Restrictions } from './Restrictions';
import { roleFilter } from './roleFilter';

/** What `register` needed of Strapi and did not find. */
const missingAtRegister = new WeakMap<Plugin, string[]>();

const known = new WeakMap<Plugin, Map<string, Restrictions>>();

/** Worked out once for each set of roles. */
function restrictionsOf(plugin: Plugin, roles: Role[] = []) {
  const byRoles = known.get(plugin) ?? new Map<string, Restrictions>();
  const key = JSON.stringify(roleNames(roles).sort());
  const restrictions =
    byRoles.get(key) ??
    new Restrictions(plugin.models, new Database(plugin.strapi.db), deniedTo(roles));
  known.set(plugin, byRoles.set(key, restrictions));
  return restrictions;
}

/** Puts a filter between the data and every route that a denied role calls. */
const filterDeniedRoles = (plugin: Plugin) =>
  filterData(plugin.host, ({ user }, ctx) => {
    const restrictions = restrictionsOf(plugin, user.roles);
    if (!restrictions.any) return undefined;
    return roleFilter(plugin, restrictions, ctx, user.preferedLanguage || 'en');
  });

/**
 * Enforces `deny` in two places. The role's permissions lose what is denied, which takes it out of the
 * admin panel. A filter on the data then holds for what those permissions do not reach.
 */
export const roles: Feature = {
  register(plugin) {
    let used: boolean | undefined;
    const inUse = () => (used ??= usesDenials(plugin.models));
    missingAtRegister.set(plugin, [
      ...restrictPermissions(plugin.host, async (permissions, rolesOf) =>
        inUse() ? restrict(restrictionsOf(plugin, await rolesOf()), permissions) : permissions,
      ),
      ...checkRelationRoutes(plugin.host),
    ]);
  },
  bootstrap(plugin) {
    if (!usesDenials(plugin.models)) return;
    const missing = [...(missingAtRegister.get(plugin) ?? []), ...filterDeniedRoles(plugin)];
    if (!missing.length) return;
    throw new Error(
      `[annotations] "deny" cannot be enforced: this version of Strapi lacks ${missing.join(', ')}. Remove "deny", or use a supported version.`,
    );
  },
  guard: {
    concerns: ({ modelUses }, action) => action === 'clone' && hasDeniedParts(modelUses),
    async afterWrite(context, { action }, created) {
      if (action === 'clone') await clearDeniedCopies(context, created);
    },
  },
};
