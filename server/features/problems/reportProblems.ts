import { describeProblem, unknownName } from '../../../core/resolve/problems';
import { allRoles } from '../../host/admin';
import type { Plugin } from '../../runtime/Plugin';
import { roleNames } from '../../runtime/denials';

async function checkRoles({ resolved, strapi }: Plugin) {
  if (!resolved.roles.length) return;
  const roles = await allRoles(strapi);
  const known = roleNames(roles);
  for (const { name, place } of resolved.roles.filter(
    (role) => !known.includes(role.name.toLowerCase()),
  )) {
    place.report(
      unknownName(
        `There is no admin role "${name}".`,
        name,
        roles.map((role) => role.name),
      ),
    );
  }
}

function describeAll({ resolved: { problems } }: Plugin) {
  const count = problems.length === 1 ? '1 problem' : `${problems.length} problems`;
  return { count, list: problems.map((problem) => `\n  - ${describeProblem(problem)}`).join('') };
}

async function logProblems(plugin: Plugin) {
  await checkRoles(plugin);
  const { count, list } = describeAll(plugin);
  if (list) plugin.warn(`${count}. What is broken is skipped, and the rest keeps working:${list}`);
}

/** Logs every problem in one list. In production, a guard that would be skipped stops the start. */
export function reportProblems(plugin: Plugin) {
  const { strapi, resolved } = plugin;
  if (
    strapi.config.get('environment') === 'production' &&
    resolved.problems.some(({ severity }) => severity === 'guard')
  ) {
    const { count, list } = describeAll(plugin);
    throw new Error(
      `[annotations] ${count}. A broken guard would let bad writes through, so Strapi does not start in production:${list}`,
    );
  }
  // On a first start, Strapi and the app make their roles after the plugins have started.
  strapi.server.httpServer.once('listening', () => {
    logProblems(plugin).catch((error) => plugin.warn(`Roles could not be checked: ${error}`));
  });
}
